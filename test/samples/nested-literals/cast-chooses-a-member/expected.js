export default {
  exports: { x: new Set([22, 2250]) },
};
