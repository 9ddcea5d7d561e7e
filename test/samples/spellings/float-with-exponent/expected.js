export default {
  exports: { x: "float -1.5e-7 -1.5e-7 -1.5e-7" },
};
