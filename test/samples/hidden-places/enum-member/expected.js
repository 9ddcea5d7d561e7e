export default {
  exports: { x: 120000, plain: "1s" },
};
