export default {
  exports: { x: [0, 1] },
};
