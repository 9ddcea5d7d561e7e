export default {
  errors: [{ at: "...list", code: "literals/not-constant", message: "...list is not a constant" }],
};
