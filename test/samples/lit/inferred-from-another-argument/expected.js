export default {
  exports: { x: "Even(10)" },
};
