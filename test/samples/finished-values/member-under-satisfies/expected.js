export default {
  exports: { same: 125, plain: [200] },
};
