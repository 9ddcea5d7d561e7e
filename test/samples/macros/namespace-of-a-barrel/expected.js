export default {
  exports: { x: "0x1" },
};
