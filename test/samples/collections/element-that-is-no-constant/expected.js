export default {
  errors: [{ at: "80, |port", code: "literals/not-constant", message: "port is not a constant" }],
};
