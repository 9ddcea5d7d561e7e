export default {
  exports: { x: "{ a: number; b: boolean[]; }" },
};
