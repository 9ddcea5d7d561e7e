export default {
  exports: { x: { p: "Even(2)" } },
};
