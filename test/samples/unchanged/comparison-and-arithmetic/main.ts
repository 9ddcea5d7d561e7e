"use literals";
import type { Port } from "../../types.ts";

export const isSet = (port: Port) => {
  if (port === 0 || port + 0) return true;
};
