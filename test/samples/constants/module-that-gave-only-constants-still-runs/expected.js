export default {
  prints: ["set up", "2"],
};
