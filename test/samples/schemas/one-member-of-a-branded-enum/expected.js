export default {
  errors: [
    { at: "High = |\"low\"", code: "literals/invalid", message: "the type holds only \"high\"" },
  ],
};
