export default {
  exports: { x: { 50: "half", 200: "two" } },
};
