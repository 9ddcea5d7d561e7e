export default {
  errors: [{ at: '"a"', code: "literals/invalid", message: "not a valid Handle: too short" }],
};
