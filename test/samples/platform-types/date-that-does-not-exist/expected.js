export default {
  errors: [{ at: '"2023', code: "literals/invalid", message: "not a valid Date" }],
};
