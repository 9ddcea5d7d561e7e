export default {
  exports: { seen: [6, 6] },
};
