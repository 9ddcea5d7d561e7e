"use literals";
export const listen = () => document.createElement("div").addEventListener("click", () => 0);
