export default {
  errors: [{ at: "256", code: "literals/invalid", message: "255" }],
};
