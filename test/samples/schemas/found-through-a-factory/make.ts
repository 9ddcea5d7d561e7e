import { z } from "zod";

export const id = <Name extends string>(prefix: string) => z.string().startsWith(prefix, "no prefix").brand<Name>();
export const ids = <Name extends string>(prefix: string) => ({ one: id<Name>(prefix), prefix });
export type Out<Schema extends z.ZodType> = z.output<Schema>;
