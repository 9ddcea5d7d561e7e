export default {
  exports: { x: 4 },
};
