export default {
  exports: { x: 'readonly [1, "a"]' },
};
