export default {
  exports: {
    annotated: [["price", 125], ["count", 3], 125],
    mapped: [["price", 125]],
    frozen: 125,
    spread: [["price", 125]],
  },
};
