export default {
  exports: { x: [75, 150] },
};
