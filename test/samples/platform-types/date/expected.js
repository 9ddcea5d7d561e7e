export default {
  exports: { x: new Date("2024-02-29") },
};
