export default {
  exports: { settings: { language: "en", wait: 500 } },
};
