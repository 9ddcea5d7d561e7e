export default {
  exports: { x: [[50, 7], [-1, 50]] },
};
