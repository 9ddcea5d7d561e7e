export default {
  exports: { x: "integer 12 SIX * 2" },
};
