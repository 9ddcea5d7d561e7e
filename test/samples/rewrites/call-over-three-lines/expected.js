export default {
  exports: { x: -7 },
};
