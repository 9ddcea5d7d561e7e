export default {
  conversions: ["80 → Port"],
  exports: { x: 80 },
};
