export default {
  errors: [{ at: '"x"', code: "literals/invalid", message: '"x" is not a valid Map<string, Port> element' }],
};
