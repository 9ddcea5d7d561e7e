export default {
  errors: [{ at: '"text"', code: "literals/invalid", message: '"text" is not a valid number' }],
};
