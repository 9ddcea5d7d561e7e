export default {
  exports: { a: "255", b: "-0" },
};
