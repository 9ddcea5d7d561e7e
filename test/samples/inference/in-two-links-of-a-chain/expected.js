export default {
  exports: { x: [125, 250] },
};
