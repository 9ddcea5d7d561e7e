export default {
  exports: { x: "integer 5 +(5)" },
};
