export default {
  errors: [{ at: '"a", |n', code: "literals/not-constant", message: "n is not a constant" }],
};
