export default {
  exports: { n: [2, 6] },
};
