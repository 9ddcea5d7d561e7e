export default {
  exports: { x: [9000, 1000] },
};
