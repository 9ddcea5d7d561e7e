export default {
  exports: { x: "😀" },
};
