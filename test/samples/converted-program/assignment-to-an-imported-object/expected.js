export default {
  exports: { x: { total: 1250 } },
};
