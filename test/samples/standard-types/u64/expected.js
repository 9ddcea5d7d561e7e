export default {
  exports: { x: 2n ** 64n - 1n },
};
