export const old: string;
