export default {
  errors: [
    { at: "\"EURO\"", code: "literals/invalid", message: "not a valid Currency: three letters" },
  ],
};
