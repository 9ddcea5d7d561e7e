export default {
  errors: [{ at: "0x2", code: "literals/invalid", message: "0x2 is not a valid Set<Even> element" }],
};
