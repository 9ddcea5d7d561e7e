export default {
  exports: { price: 125, count: 3, byKey: 125 },
};
