export default {
  errors: [{ at: "false", code: "literals/invalid", message: "false is not a valid Yes: say yes" }],
};
