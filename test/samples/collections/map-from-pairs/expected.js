export default {
  exports: { x: new Map([[80, new Set([new URL("https://a.test/")])]]) },
};
