export default {
  exports: { x: 150, plain: 1.5 },
};
