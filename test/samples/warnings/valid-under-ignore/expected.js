export default {
  exports: { x: 50 },
};
