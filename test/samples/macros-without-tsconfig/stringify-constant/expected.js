export default {
  exports: { x: "0xF0" },
};
