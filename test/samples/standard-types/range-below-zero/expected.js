export default {
  exports: { x: -5 },
};
