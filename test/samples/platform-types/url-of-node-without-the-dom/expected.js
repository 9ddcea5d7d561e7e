export default {
  errors: [
    { at: '"nope"', code: "literals/invalid", message: "not a valid URL" },
    { at: '"no"', code: "literals/invalid", message: "not a valid URL" },
  ],
};
