export default {
  exports: { x: "34" },
};
