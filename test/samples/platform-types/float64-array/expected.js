export default {
  exports: { x: new Float64Array([1.5, -0, NaN]) },
};
