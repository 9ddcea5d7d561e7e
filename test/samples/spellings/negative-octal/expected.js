export default {
  exports: { x: "integer -15 -0o17" },
};
