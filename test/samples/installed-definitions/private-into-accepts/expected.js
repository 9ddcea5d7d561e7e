export default {
  exports: { seen: [true, 7] },
};
