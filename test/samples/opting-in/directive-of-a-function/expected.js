export default {
  conversions: ["2 → Port", "3 → Port", "4 → Port", "5 → Port"],
};
