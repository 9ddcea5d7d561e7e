export default {
  exports: { x: new Map([["lunch", ["soup", "bread", 650]]]) },
};
