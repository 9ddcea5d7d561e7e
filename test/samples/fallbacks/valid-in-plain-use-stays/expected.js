export default {
  exports: { template: "waits 5s", sum: "waits 5s", argument: "5s", annotated: "5s" },
  conversions: [],
};
