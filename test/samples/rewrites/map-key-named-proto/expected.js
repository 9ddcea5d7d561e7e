export default {
  exports: { x: new Map([["__proto__", "a"]]) },
};
