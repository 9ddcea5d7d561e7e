export default {
  exports: { x: 30, y: 3000 },
};
