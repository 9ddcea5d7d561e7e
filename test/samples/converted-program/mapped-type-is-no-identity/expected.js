export default {
  exports: { x: { retries: 0 } },
};
