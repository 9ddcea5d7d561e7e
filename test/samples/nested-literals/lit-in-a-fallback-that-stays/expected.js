export default {
  exports: { x: [new Date(0), new Date("2030-01-01")] },
};
