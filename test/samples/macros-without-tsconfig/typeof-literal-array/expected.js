export default {
  exports: { x: "bigint[]" },
};
