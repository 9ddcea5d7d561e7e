export default {
  exports: { x: new BigInt64Array([1n, -1n]) },
};
