export default {
  exports: { x: new Set([80, 443]) },
};
