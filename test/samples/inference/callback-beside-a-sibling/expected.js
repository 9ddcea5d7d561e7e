export default {
  exports: { x: 150 },
};
