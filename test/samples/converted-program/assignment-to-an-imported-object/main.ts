"use literals";
import { cart } from "./cart.ts";

cart.total = 12.5;
export const x = cart;
