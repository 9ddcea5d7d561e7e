export default {
  exports: { x: "string" },
};
