export default {
  exports: {
    x: new Map([
      ["a", 1000],
      ["__proto__", 2000],
    ]),
  },
};
