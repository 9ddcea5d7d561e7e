export default {
  exports: { x: "integer 60000 60 * 1000" },
};
