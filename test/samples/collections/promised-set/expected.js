export default {
  exports: { x: new Set([1]) },
};
