export const TWO = 2,
  FOUR = TWO * 2;
const six = 6;
export default six;
