export default {
  exports: { alone: 395, inSet: new Set([395, 100]), tripled: 1185 },
};
