export default {
  exports: { x: "u_1" },
};
