// Calls of the platform
export const money = new Intl.NumberFormat("us");
export const expiry = new Date("3255803954000");
export const api = new URL("localhost:3000");

export const launch = new Date("2024-02-29");
export const slug = new RegExp("^[a-z-]+$");
