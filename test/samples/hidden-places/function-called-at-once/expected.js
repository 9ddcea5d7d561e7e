export default {
  exports: { cast: 50, awaited: "Even(6)" },
};
