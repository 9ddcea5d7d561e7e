export default {
  exports: { x: "integer 6 0x6" },
};
