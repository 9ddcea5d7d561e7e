export default {
  exports: { x: new Map([["a", { wait: 1000, tags: ["x"] }]]) },
};
