export default {
  exports: { x: Math.fround(0.1) },
};
