export default {
  exports: { x: 2n ** 70n },
};
