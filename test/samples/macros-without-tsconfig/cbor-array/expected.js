export default {
  exports: { x: new Uint8Array([0x01]) },
};
