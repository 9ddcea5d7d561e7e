export default {
  errors: [
    { at: "\"none\"", code: "literals/invalid", message: "two letters" },
  ],
};
