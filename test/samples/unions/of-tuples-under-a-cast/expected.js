export default {
  exports: {
    price: ["price", 125],
    count: ["count", 3],
    rows: [["price", 125], ["count", 3]],
    byLength: [125],
    either: ["any", 3],
  },
};
