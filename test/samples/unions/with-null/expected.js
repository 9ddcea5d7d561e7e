export default {
  conversions: ["2 → Even"],
  exports: { x: "Even(2)" },
};
