"use literals";
export const x: Float64Array = [1.5, -0, NaN];
