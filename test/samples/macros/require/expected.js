export default {
  exports: { x: "12" },
};
