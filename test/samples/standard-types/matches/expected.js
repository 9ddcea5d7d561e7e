export default {
  exports: { x: "aa" },
};
