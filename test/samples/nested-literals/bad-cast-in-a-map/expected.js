export default {
  errors: [{ at: "99999", code: "literals/invalid", message: "a port is 1 to 65535" }],
  checkErrors: [{ at: "99999", code: "literals/invalid", message: "a port is 1 to 65535" }],
};
