export default {
  errors: [
    { at: "\"nope\"", code: "literals/invalid", message: "no SKU" },
    { at: "{ a: 0 }", code: "literals/invalid", message: "no pair" },
  ],
};
