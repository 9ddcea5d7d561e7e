export default {
  exports: { joined: ["a", "b"], either: ["c"] },
};
