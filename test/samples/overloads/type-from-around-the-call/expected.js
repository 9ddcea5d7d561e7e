export default {
  exports: { x: [[125], [{ price: 125, count: 3 }], [250]] },
};
