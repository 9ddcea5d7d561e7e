export default {
  errors: [
    { at: "\"abc\"", code: "literals/invalid", message: "not a valid Code: two letters" },
  ],
};
