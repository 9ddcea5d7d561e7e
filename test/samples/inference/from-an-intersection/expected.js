export default {
  exports: { injected: { price: 125 }, initial: 125 },
};
