export default {
  errors: [{ at: "tunel", code: "literals/invalid", message: "tunel is not a property" }],
  checkErrors: [{ at: "tunel", code: "literals/invalid", message: "tunel is not a property" }],
};
