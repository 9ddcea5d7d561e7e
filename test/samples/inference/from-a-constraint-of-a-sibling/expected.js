export default {
  exports: { x: 125 },
};
