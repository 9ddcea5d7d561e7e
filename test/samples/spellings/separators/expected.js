export default {
  exports: { x: "integer 8080 8_080" },
};
