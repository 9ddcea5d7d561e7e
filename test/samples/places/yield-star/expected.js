export default {
  exports: { x: "Even(2)" },
};
