export default {
  errors: [{ at: '"b"', code: "literals/invalid", message: "^a$" }],
};
