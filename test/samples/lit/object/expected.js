export default {
  exports: { x: { list: ["Even(2)"], name: "x" } },
};
