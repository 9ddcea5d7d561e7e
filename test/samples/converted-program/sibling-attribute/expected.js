export default {
  exports: { x: { now: 200, full: 950, children: [] } },
};
