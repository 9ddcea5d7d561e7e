export default {
  exports: { x: false },
};
