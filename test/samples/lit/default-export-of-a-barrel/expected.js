export default {
  exports: { x: "Even(8)" },
};
