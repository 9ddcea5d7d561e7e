export default {
  exports: { x: new Set() },
};
