export default {
  errors: [
    { at: '"nobody"', code: "literals/invalid", message: "must be an email address" },
    { at: "-1", code: "literals/invalid", message: "must be non-negative" },
  ],
};
