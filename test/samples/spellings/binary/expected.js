export default {
  exports: { x: "integer 3 0b11" },
};
