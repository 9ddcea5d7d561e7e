export default {
  prints: ["0.25"],
};
