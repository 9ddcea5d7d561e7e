export default {
  exports: { x: "integer 7 7" },
};
