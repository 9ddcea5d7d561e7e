export default {
  errors: [{ at: 'strOrDefault("a")', code: "literals/no-default", message: "Port has no default value" }],
};
