export default {
  errors: [{ at: "2)", code: "literals/ambiguous", message: "could be" }],
};
