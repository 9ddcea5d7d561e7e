export default {
  exports: { x: "integer 80 0x50" },
};
