export default {
  exports: { x: 50 },
  warnings: [{ at: "@ts-expect-error", code: "literals/needless-suppression", message: "0.5 is valid" }],
};
