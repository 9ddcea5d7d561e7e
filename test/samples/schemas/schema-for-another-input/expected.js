export default {
  errors: [
    { at: "\"80\"", code: "literals/invalid", message: "too high" },
  ],
  conversions: ["8 → Port", "\"8\" → Port"],
};
