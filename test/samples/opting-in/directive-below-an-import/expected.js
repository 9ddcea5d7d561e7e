export default {
  errors: [{ at: '"use literals"', code: "literals/skipped", message: "first statement" }],
};
