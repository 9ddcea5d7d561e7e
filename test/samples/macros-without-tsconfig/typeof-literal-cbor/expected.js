export default {
  exports: { x: "Uint8Array<ArrayBuffer>" },
};
