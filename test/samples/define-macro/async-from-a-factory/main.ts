import { hello } from "./macros.ts";

export const x = hello("you");
