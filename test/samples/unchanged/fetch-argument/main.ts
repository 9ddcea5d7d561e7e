"use literals";
export const load = () => fetch("/a");
