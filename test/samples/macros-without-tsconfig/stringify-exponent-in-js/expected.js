export default {
  exports: { x: "3.14e4" },
};
