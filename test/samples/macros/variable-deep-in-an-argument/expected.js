export default {
  errors: [{ at: "n + 1", code: "literals/not-constant", message: "n is not a constant" }],
};
