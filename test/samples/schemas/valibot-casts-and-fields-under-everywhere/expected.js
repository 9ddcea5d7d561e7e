export default {
  errors: [
    { at: '"nobody"', code: "literals/invalid", message: "not an email" },
    { at: "-1", code: "literals/invalid", message: "too young" },
  ],
};
