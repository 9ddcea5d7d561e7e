export default {
  errors: [{ at: "map(|lit", code: "literals/macro-as-value", message: "call it directly" }],
};
