export default {
  errors: [
    { at: "\"a\"", code: "literals/invalid", message: "short in an object" },
    { at: "\"b\"", code: "literals/invalid", message: "short in a namespace" },
    { at: "\"c\"", code: "literals/invalid", message: "short in an instance" },
    { at: "\"d\"", code: "literals/invalid", message: "short by default" },
  ],
};
