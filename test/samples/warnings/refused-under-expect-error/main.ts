"use literals";
import type { Port } from "../../types.ts";

const given = (port: Port) => port;
// @ts-expect-error out of range
export const invalid = given(0);
// @ts-expect-error no number
export const unhandled = given("http");
