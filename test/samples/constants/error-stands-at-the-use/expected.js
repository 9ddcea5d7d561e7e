export default {
  errors: [{ at: "= |ZERO", code: "literals/invalid", message: "0 is not a valid Port" }],
};
