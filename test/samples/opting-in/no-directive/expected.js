export default {
  conversions: [],
  checkErrors: [{ at: "const |x", code: "TS2322", message: "is not assignable to type 'Port'" }],
};
