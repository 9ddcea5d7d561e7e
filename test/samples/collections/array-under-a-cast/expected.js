export default {
  exports: { sets: [[125], [200]], list: [300] },
};
