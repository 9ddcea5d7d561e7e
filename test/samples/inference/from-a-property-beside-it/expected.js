export default {
  errors: [{ at: "70000", code: "literals/invalid", message: "a port is 1 to 65535" }],
};
