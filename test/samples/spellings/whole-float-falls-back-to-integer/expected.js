export default {
  exports: { a: 60000, b: 80 },
};
