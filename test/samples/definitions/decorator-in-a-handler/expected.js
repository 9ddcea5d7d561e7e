export default {
  errors: [
    { at: "7;", code: "literals/bad-definition", message: "main.ts:6:3: the build cannot run code with a decorator" },
  ],
};
