export default {
  exports: { x: "a" },
};
