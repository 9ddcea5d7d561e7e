export default {
  exports: { x: [["wait", 3000], ["say", "3s"]] },
};
