export default {
  exports: { x: [true, false, true] },
};
