import * as all from "./makers.ts";

export const hasher = () => all.prefixer("#");
