export default {
  exports: { x: [[100, 50], ["Even(2)", "Even(8)"]] },
};
