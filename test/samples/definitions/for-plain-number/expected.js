export default {
  errors: [
    {
      file: "all.ts",
      at: "const |all",
      code: "literals/bad-definition",
      message: "all is a definition for plain number",
    },
  ],
};
