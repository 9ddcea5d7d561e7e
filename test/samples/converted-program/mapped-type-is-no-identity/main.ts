"use literals";
import type { Port } from "../../types.ts";

const validate = <T>(_limits: { [K in keyof T]: Port }, values: T) => values;
const limits: { retries: Port } = { retries: 5 };
export const x = validate(limits, { retries: 0 });
