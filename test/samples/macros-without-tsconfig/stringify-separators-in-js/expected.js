export default {
  exports: { x: "1_000" },
};
