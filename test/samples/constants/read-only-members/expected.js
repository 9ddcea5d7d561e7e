export default {
  exports: { x: [1000, 2000, 3000, 4000, 5000, 6000, 7000] },
};
