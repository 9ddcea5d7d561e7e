export default {
  exports: { x: [50, 125] },
};
