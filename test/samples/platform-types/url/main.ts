"use literals";
export const x: URL = "https://a.test";
