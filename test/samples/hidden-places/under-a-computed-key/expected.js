export default {
  exports: { x: [{ small: 50, large: 125 }, { a: { fees: [250] } }, { count: 3 }] },
};
