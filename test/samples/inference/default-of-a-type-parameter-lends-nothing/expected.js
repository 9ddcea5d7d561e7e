export default {
  exports: { count: 1, sentinel: -1, both: [125, 3] },
};
