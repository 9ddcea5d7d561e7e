export default {
  errors: [{ at: "65536", code: "literals/invalid", message: "a port is 1 to 65535" }],
  checkErrors: [{ at: "65536", code: "literals/invalid", message: "a port is 1 to 65535" }],
};
