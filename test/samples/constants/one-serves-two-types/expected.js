export default {
  exports: { six: 6, a: "Even(6)", b: 6 },
};
