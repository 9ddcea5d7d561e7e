export default {
  conversions: ["80 → Port"],
};
