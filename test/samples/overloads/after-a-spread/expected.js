export default {
  exports: { after: [50, 50, 125, 250], inside: [50, 125] },
};
