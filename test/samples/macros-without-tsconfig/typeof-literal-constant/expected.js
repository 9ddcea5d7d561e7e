export default {
  exports: { x: "number" },
};
