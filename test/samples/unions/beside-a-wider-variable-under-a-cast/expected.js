export default {
  exports: { x: [["price", 125, "a"], ["count", 3, "a"]] },
};
