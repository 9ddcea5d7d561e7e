export default {
  exports: { x: "string aA 'a\\x41'" },
};
