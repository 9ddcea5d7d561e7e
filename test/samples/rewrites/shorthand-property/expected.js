export default {
  exports: { x: { n: "Even(2)" } },
};
