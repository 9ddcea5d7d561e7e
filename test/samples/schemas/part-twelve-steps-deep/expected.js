export default {
  errors: [
    { at: "9", code: "literals/invalid", message: "not a valid DeepPart: too many" },
  ],
};
