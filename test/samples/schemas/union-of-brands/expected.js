export default {
  exports: { address: "+15551234567", byKind: 3 },
};
