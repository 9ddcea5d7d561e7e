export default {
  exports: { x: "(I16 | null)[]" },
};
