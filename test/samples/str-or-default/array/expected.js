export default {
  exports: { x: [] },
};
