"use literals";
import type { Order, Part } from "./ids.ts";

export const order = "x_1" as Order;
export const part = "x_2" as Part;
