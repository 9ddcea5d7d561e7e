export default {
  exports: { x: "integer 1099511627777 (1 << 40) | 1" },
};
