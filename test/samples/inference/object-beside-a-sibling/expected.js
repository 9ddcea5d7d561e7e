export default {
  exports: { range: [125, 250], nested: 125 },
};
