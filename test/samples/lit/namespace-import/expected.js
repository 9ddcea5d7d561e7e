export default {
  exports: { x: "Even(6)" },
};
