export default {
  exports: { x: "never" },
};
