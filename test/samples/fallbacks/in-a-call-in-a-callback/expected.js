export default {
  exports: { valid: [{ value: new Date("2001-02-03") }], invalid: [{ value: "never" }] },
};
