export default {
  errors: [
    { at: "-1", code: "literals/invalid", message: "it is negative" },
    { at: "80", code: "literals/ambiguous", message: "80 could be" },
  ],
  checkErrors: [
    { at: "-1", code: "literals/invalid", message: "it is negative" },
    { at: "80", code: "literals/ambiguous", message: "80 could be" },
  ],
};
