export default {
  exports: { x: "integer 80 80n" },
};
