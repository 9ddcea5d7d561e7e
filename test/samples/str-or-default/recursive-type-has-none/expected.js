export default {
  errors: [{ at: 'strOrDefault("a")', code: "literals/no-default", message: "Loop has no default value" }],
};
