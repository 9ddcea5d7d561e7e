export default {
  exports: { x: [0xc3, 0xa9, 0] },
};
