import "unplugin-literals/use";
import { type Brand, defineLiteral } from "unplugin-literals";
import type { Duration } from "../../types.ts";

const step: Duration = "2s";
export type Steps = Brand<number, "Steps">;
export const Steps = defineLiteral<Steps>({ integer: ({ value }) => Number(value) * step });
