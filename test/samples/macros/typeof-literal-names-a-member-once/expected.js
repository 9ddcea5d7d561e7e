export default {
  exports: { x: "(string | boolean)[]" },
};
