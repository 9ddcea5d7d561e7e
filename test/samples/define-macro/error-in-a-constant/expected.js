export default {
  errors: [{ at: "(|TEXT", code: "literals/invalid", message: "no shouting" }],
};
