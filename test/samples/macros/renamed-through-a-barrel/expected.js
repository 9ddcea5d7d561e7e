export default {
  exports: { x: "a.test1" },
};
