export default {
  exports: { x: new Set([1000, 2000]) },
};
