export default {
  exports: { a: 1, b: 2 },
};
