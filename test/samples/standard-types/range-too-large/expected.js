export default {
  errors: [{ at: "101", code: "literals/invalid", message: "100" }],
};
