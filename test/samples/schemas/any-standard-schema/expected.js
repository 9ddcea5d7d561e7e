export default {
  errors: [
    { at: "31", code: "literals/invalid", message: "odd" },
    { at: "77", code: "literals/invalid", message: "drops the key \"sise\"" },
  ],
  conversions: ["42 → Parsed"],
};
