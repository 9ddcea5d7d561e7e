export default {
  exports: { x: new Uint8Array([0xf9, 0x3c, 0x00]) },
};
