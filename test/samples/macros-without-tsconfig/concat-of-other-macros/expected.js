export default {
  exports: { x: "h:80/1.0-240" },
};
