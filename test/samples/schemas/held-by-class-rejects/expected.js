export default {
  errors: [{ at: '" "', code: "literals/invalid", message: '" " is not a valid Label: empty' }],
};
