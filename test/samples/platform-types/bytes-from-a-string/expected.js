export default {
  exports: { x: new Uint8Array([97, 128, 255]) },
};
