export default {
  exports: { x: { size: "Even(2)", wait: 5000, link: new URL("https://a.test/?a&b"), children: ["Even(4)"] } },
};
