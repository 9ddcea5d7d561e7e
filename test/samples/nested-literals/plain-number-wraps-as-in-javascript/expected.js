export default {
  exports: { x: new Set([-2147483648, 1, 9007199254740992]) },
};
