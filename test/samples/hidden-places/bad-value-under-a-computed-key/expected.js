export default {
  errors: [
    { at: "-1", code: "literals/invalid", message: "it is negative" },
  ],
  checkErrors: [
    { at: "-1", code: "literals/invalid", message: "it is negative" },
  ],
};
