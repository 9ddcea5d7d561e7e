export default {
  exports: { x: 15 },
};
