export default {
  errors: [{ at: "{ from: 2", code: "literals/invalid", message: "it runs backwards" }],
};
