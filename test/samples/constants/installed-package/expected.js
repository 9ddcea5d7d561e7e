export default {
  exports: { x: "Even(8)", wait: 5000 },
};
