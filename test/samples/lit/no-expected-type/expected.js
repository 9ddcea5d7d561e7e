export default {
  errors: [{ at: "lit(1)", code: "literals/no-type", message: "its place expects no type" }],
};
