export default {
  exports: { x: "hello you" },
};
