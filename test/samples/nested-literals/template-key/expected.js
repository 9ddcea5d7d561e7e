export default {
  errors: [{ at: "smtpPort: |0", code: "literals/invalid", message: "a port is 1 to 65535" }],
  checkErrors: [{ at: "smtpPort: |0", code: "literals/invalid", message: "a port is 1 to 65535" }],
};
