export default {
  exports: { x: [443, 80] },
  conversions: ["80 → Port", "443 → Port", "80 → Port"],
};
