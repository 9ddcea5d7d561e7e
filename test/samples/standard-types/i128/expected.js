export default {
  exports: { x: -(2n ** 127n) },
};
