export default {
  exports: { x: "boolean true" },
};
