export default {
  errors: [{ at: "0];", code: "literals/invalid", message: "0 is not a valid Port" }],
};
