export default {
  exports: { x: "a\n" },
};
