export default {
  exports: { x: "string t `t`" },
};
