export default {
  exports: { x: 100 },
};
