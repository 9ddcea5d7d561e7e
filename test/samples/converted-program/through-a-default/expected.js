export default {
  exports: { x: [1000, 2000] },
};
