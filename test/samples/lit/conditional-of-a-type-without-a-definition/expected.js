export default {
  errors: [{ at: "lit<number>(Date.now() > 0 ? 1 : 2)", code: "literals/no-type", message: "number has no definition" }],
};
