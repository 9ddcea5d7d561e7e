export default {
  exports: { published: "draft", link: "no link" },
  conversions: [],
};
