export default {
  errors: [{ at: "10", code: "literals/invalid", message: "one digit" }],
};
