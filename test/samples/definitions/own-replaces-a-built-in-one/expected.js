export default {
  exports: { u: new URL("https://own.test/a"), b: 255 },
};
