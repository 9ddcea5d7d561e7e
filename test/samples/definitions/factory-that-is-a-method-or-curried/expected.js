export default {
  exports: { x: [2, 3, 4] },
};
