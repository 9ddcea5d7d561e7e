export default {
  exports: { x: ["a", "b"] },
};
