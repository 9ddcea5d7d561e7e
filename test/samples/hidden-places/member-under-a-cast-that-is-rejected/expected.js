export default {
  exports: { day: 29 },
};
