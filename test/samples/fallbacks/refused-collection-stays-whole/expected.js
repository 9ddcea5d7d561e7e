export default {
  exports: { offered: [1, -1], suppressed: [1, -1] },
  conversions: [],
};
