export default {
  exports: { x: "float 1000.5 1000.50 1_000.50" },
};
