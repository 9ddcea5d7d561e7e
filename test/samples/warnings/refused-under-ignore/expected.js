export default {
  exports: { x: "yesterday" },
  conversions: [],
};
