export default {
  exports: { x: { n: 0, inner: { list: [] } } },
};
