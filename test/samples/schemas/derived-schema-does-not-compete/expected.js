export default {
  exports: { row: { id: "ab", slug: "s", n: 1 } },
};
