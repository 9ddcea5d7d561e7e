export default {
  exports: { x: 320 },
};
