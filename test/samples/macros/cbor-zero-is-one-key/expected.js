export default {
  errors: [{ at: "[|0.0", code: "literals/invalid", message: "is a duplicate" }],
};
