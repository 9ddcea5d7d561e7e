export default {
  conversions: [],
};
