export default {
  exports: { x: "-16.0" },
};
