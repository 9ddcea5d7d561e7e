export default {
  exports: { x: { size: "Even(6)", wait: 1000, children: [] } },
};
