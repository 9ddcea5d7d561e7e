export default {
  exports: { x: "integer 18446744073709551615 2 ** 64 - 1" },
};
