export default {
  exports: { x: new Date("2020-01-01") },
};
