export default {
  errors: [{ at: 'strOrDefault("a")', code: "literals/no-default", message: "has no default value" }],
};
