export default {
  exports: { x: { children: [1.5] } },
  conversions: [],
};
