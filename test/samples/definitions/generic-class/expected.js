export default {
  exports: { x: { text: "1.50EUR" } },
};
