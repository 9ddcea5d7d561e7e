export default {
  exports: { x: "integer 30000 60e3 / 2" },
};
