export default {
  errors: [
    { at: "[|FEES.small", code: "literals/not-constant", message: "FEES.small is not a constant" },
    { at: "[|OWN.large", code: "literals/not-constant", message: "OWN.large is not a constant" },
    { at: "(|OWN.large", code: "literals/not-constant", message: "OWN.large is not a constant" },
    { at: ", |FEES.small", code: "literals/not-constant", message: "it stands under `satisfies`" },
  ],
};
