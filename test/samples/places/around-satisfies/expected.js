export default {
  exports: { cast: 125, bare: 200, inner: 300 },
};
