export default {
  errors: [{ at: "lit(2)", code: "literals/no-type", message: "number has no definition" }],
};
