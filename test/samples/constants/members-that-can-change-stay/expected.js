export default {
  exports: { x: ["2s", "2s"] },
  checkErrors: [
    { at: "FROZEN.inner.wait", code: "TS2322", message: "not assignable" },
    { at: "COPY.wait", code: "TS2322", message: "not assignable" },
  ],
};
