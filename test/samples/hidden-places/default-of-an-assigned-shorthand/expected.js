export default {
  exports: { edited: new Date("2001-02-03") },
};
