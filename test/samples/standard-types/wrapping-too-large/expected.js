export default {
  errors: [{ at: "300", code: "literals/invalid", message: "255" }],
};
