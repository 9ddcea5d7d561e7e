export default {
  exports: { x: "Even(4)" },
};
