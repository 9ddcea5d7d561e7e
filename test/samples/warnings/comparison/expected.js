export default {
  exports: { bare: false, cast: true },
  warnings: [{ at: "=== |2.5", code: "literals/comparison", message: "250" }],
};
