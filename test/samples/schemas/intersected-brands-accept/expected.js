export default {
  exports: { word: "ab" },
  conversions: ["\" ab \" → Word"],
};
