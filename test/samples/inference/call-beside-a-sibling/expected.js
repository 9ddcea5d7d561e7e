export default {
  errors: [{ at: "of(|0", code: "literals/invalid", message: "a port is 1 to 65535" }],
  checkErrors: [{ at: "of(|0", code: "literals/invalid", message: "a port is 1 to 65535" }],
};
