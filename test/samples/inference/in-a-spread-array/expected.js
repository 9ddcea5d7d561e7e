export default {
  exports: { both: 125, beside: [50, 125, 200], after: [50, 125], alone: [1.25, 2] },
};
