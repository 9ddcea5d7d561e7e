export default {
  exports: { x: [1000, 120000, 3000] },
};
