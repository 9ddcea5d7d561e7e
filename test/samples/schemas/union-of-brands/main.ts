"use literals";
import type { Address, Count, Mail } from "./schemas.ts";

export const address: Address = "+15551234567";
export const byKind: Mail | Count = 3;
