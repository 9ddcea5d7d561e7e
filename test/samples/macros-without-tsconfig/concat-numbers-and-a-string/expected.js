export default {
  exports: { x: "123abc" },
};
