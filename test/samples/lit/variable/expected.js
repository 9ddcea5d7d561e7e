export default {
  errors: [{ at: "lit(|n)", code: "literals/not-constant", message: "n is not a constant" }],
};
