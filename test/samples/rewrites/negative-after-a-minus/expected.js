export default {
  exports: { x: 3 },
};
