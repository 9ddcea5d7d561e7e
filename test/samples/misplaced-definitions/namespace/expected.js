export default {
  errors: [{ at: "defineLiteral<", code: "literals/bad-definition", message: "Assign it to a const at the top level" }],
};
