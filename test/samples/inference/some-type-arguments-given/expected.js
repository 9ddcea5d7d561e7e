export default {
  exports: { stored: 125, values: [200] },
};
