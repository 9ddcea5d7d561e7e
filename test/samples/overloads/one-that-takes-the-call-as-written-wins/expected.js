export default {
  conversions: [],
  exports: { x: [3] },
};
