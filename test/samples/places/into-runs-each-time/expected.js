export default {
  exports: { same: false },
};
