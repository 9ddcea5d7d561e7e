export default {
  exports: { cost: -1, json: '["draft"]', link: "no link" },
  conversions: [],
};
