export default {
  exports: { x: undefined },
};
