export default {
  exports: { x: "6" },
};
