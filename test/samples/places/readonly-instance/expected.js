export default {
  exports: { x: "Even(2)", day: new Date("2024-02-29") },
};
