export default {
  exports: { digest: "#1", tag: "a" },
};
