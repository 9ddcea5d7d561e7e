import { defineLiteral } from "unplugin-literals";

export const unitOf = <T>(factor: number) => ({ factor, definition: defineLiteral<T>({ float: ({ value }: { value: number }) => value * factor } as never) });
