export default {
  exports: { arrow: 125, method: 125, branch: 125 },
};
