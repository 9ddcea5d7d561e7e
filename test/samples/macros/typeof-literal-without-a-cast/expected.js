export default {
  errors: [{ at: "n])", code: "literals/not-constant", message: "needs one or a cast" }],
};
