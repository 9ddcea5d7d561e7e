import { HOST, join as j } from "../barrel.ts";

export const x = j(HOST, 1);
