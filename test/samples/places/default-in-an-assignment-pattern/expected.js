export default {
  exports: { x: 1000 },
};
