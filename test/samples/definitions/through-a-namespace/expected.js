export default {
  exports: { x: "Id 1" },
};
