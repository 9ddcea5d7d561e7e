export default {
  exports: { x: ["France", "elsewhere"] },
  warnings: [{ at: "case |\"nl\"", code: "literals/comparison", message: "\"NL\"" }],
};
