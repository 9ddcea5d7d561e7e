export default {
  exports: { x: new URL("https://a.test/v1") },
};
