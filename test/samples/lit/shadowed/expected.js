export default {
  exports: { x: ["Even(2)", 3] },
};
