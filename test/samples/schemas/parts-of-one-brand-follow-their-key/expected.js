export default {
  errors: [
    { at: "7", code: "literals/invalid", message: "too high" },
    { at: "2", code: "literals/invalid", message: "too low" },
  ],
};
