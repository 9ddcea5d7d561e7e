export default {
  exports: { x: [true, false] },
  conversions: [],
};
