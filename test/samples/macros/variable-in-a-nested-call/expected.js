export default {
  errors: [{ at: "concat(|n)", code: "literals/not-constant", message: "n is not a constant" }],
};
