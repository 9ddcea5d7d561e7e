export default {
  exports: { x: { x: 3 } },
};
