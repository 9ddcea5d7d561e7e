export default {
  exports: { x: new Set([2, 4]) },
};
