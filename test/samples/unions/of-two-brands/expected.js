export default {
  conversions: ['"5s" → Duration'],
  exports: { x: 5000 },
};
