export default {
  exports: { kept: 1.25, ignored: 0.5, refused: -1, text: "1.25", demanded: 50, compared: false },
  warnings: [
    { at: "USUAL.fee", code: "literals/unconverted-member", message: "Cents would change it" },
    { at: "USUAL.tip", code: "literals/unconverted-member", message: "Cents would change it" },
    { at: "=== |USUAL.tip", code: "literals/comparison", message: "Write lit<Cents>(USUAL.tip)" },
  ],
};
