export default {
  exports: { list: [{ id: "a", price: 125 }], byId: { a: 125 }, sum: 175 },
};
