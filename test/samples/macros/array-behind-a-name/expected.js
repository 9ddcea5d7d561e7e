export default {
  errors: [{ at: "cbor(|list", code: "literals/not-constant", message: "list is not a constant" }],
};
