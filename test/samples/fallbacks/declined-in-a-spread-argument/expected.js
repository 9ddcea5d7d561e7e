export default {
  exports: { x: [[70000]] },
};
