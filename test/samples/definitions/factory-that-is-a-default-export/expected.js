export default {
  exports: { x: [2, 3] },
};
