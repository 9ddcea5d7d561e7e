export default {
  prints: ["0,450"],
};
