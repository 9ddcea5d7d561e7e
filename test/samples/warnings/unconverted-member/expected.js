export default {
  exports: { changed: 1.25, refused: 0, same: 80, finished: 75, forced: 1.25, inSet: [2.5, 100] },
  warnings: [
    { at: "FEES.small", code: "literals/unconverted-member", message: "Cents would change it. Write lit<Cents>(FEES.small)" },
    { at: "Service.None", code: "literals/unconverted-member", message: "a port is 1 to 65535. Write lit<Port>(Service.None)" },
    { at: "FEES.large", code: "literals/unconverted-member", message: "Cents would change it" },
  ],
};
