export default {
  exports: { x: 2 },
};
