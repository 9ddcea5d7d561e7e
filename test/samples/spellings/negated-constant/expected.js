export default {
  exports: { x: "integer -6 -SIX" },
};
