export default {
  conversions: ['"2m" → Duration'],
  exports: { x: 120000 },
};
