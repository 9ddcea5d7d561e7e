export default {
  exports: { x: 120000 },
};
