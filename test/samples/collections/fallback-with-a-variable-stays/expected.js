export default {
  exports: { x: [1] },
};
