export default {
  exports: { x: ["Even(2)", "Even(4)", "Even(6)"] },
};
