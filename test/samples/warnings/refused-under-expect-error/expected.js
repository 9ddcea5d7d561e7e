export default {
  exports: { invalid: 0, unhandled: "http" },
  conversions: [],
};
