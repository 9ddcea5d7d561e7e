export default {
  exports: { x: new Date("2001-02-03") },
};
