export default {
  errors: [{ at: '"never"', code: "literals/invalid", message: "is not a valid Date" }],
};
