export default {
  exports: { x: [true, ["a", true, ""]] },
};
