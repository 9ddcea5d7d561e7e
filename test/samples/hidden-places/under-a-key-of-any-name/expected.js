export default {
  exports: { x: [{ a: 125, b: 50 }, { a: 50, b: 250 }, { fee: 50, count: 3 }] },
};
