export default {
  errors: [
    { at: "\"x_1\"", code: "literals/invalid", message: "not a valid Order: no prefix" },
    { at: "\"x_2\"", code: "literals/invalid", message: "not a valid Part: no prefix" },
  ],
};
