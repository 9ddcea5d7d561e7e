export default {
  checkErrors: [{ at: "trim", code: "TS2339", message: "boolean" }],
};
