export default {
  exports: { x: [240, 180] },
};
