export default {
  exports: { logged: [50, 3, "done", -1], final: 3, bound: [50, 3] },
};
