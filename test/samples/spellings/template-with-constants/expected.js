export default {
  exports: { x: "string n:6 `${NAME}:${SIX}`" },
};
