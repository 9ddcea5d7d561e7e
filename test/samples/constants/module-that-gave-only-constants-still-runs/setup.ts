export const TWO = 2;
console.log("set up");
