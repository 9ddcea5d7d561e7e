export default {
  exports: { x: "I16" },
};
