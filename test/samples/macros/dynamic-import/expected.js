export default {
  errors: [{ at: "import(", code: "literals/macro-as-value", message: "import" }],
};
