export default {
  exports: { x: [300, 1200] },
};
