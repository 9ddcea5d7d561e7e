export default {
  exports: { x: [new Set([1]), new URL("https://a.test/"), new Date("2020-01-01")] },
};
