export default {
  exports: { x: "b.." },
};
