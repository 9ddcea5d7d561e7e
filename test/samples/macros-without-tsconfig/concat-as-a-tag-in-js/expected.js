export default {
  exports: { x: "a\t1_0b" },
};
