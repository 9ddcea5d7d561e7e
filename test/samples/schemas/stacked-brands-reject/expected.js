export default {
  errors: [
    { at: "0.5", code: "literals/invalid", message: "not a valid Both: not whole" },
    { at: "66", code: "literals/invalid", message: "not small" },
    { at: "1.5", code: "literals/invalid", message: "not a valid Partly: not whole" },
  ],
};
