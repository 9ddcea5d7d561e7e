export default {
  exports: { x: 20 },
  conversions: [],
};
