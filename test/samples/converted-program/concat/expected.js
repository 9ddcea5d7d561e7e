export default {
  exports: { x: [100, 250, 300] },
};
