export default {
  conversions: ["80 → Port", "2 → Even", '"1s" → Duration'],
  exports: {
    all: [
      [80, "Even(2)"],
      [1000, 3],
    ],
  },
};
