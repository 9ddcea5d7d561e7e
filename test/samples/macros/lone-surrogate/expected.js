export default {
  errors: [{ at: "\\uD800", code: "literals/invalid", message: "surrogate" }],
};
