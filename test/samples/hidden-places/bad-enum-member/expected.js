export default {
  errors: [{ at: "Service.None", code: "literals/invalid", message: "a port is 1 to 65535" }],
  checkErrors: [{ at: "Service.None", code: "literals/invalid", message: "a port is 1 to 65535" }],
};
