export default {
  exports: { x: 'string an "a" + NAME' },
};
