export default {
  errors: [{ at: "é", code: "literals/invalid", message: "not a valid Uint8Array" }],
};
