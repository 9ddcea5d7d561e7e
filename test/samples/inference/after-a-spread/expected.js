export default {
  exports: { last: [50, 125], nested: [{ price: 50 }, { price: 125 }], plain: 75 },
};
