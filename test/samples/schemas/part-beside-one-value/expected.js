export default {
  errors: [
    { at: "\"nope\"", code: "literals/invalid", message: "not a valid Site" },
  ],
};
