export default {
  exports: { x: { n: 7 } },
};
