export default {
  exports: { x: 0 },
};
