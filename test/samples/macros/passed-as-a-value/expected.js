export default {
  errors: [
    { at: "map(|stringify", code: "literals/macro-as-value", message: "stringify exists only during the build" },
  ],
};
