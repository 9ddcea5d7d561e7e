import { space } from "../barrel.ts";

export const x = space.stringify(0x1);
