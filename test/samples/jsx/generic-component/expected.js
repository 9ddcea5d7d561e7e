export default {
  exports: { x: { a: "Even(0)", b: "Even(8)", children: [] } },
};
