export default {
  errors: [{ at: "0;", code: "literals/invalid", message: "ids start at 1" }],
};
