export default {
  exports: { x: "t" },
};
