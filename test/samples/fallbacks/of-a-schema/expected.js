export default {
  exports: { valid: "AB12", invalid: "unlisted", text: "ab12" },
};
