export default {
  exports: { x: new Set([50, 7]) },
};
