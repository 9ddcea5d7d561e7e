export default {
  errors: [
    { at: "\"a@b.co\"", code: "literals/bad-definition", message: "the schema at Contact.to cannot be reached for certain" },
  ],
};
