export default {
  conversions: ["2 → Even", "80 → Port", '"5s" → Duration'],
  exports: { all: [["Even(2)", "x"], [3, 3], [80, true], [5000]] },
};
