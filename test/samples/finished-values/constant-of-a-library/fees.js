export const POSTAGE = 395;
