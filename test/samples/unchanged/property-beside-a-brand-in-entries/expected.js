export default {
  exports: { x: [["cost", 150], ["count", 2]] },
  conversions: [],
};
