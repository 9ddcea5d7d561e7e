export default {
  exports: { x: [1, 200] },
};
