export default {
  exports: { x: 101 },
};
