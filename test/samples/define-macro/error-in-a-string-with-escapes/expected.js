export default {
  errors: [{ at: "!a", code: "literals/invalid", message: "no shouting" }],
};
