export default {
  exports: { set: new Set(["a", "b"]), nested: { tags: ["c"] } },
};
