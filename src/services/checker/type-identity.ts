import { NodeBuilderFlags, type Type } from "typescript/sync";
import type { TypeQueries } from "./type-queries.ts";

/** A text that tells a type from another of the same name, and stays the same from one state of a program to the next. */
export function identityOf(queries: TypeQueries, type: Type): string {
  return queries.once(`identity ${type.id}`, () => {
    const files = [type.getAliasSymbol(), type.getSymbol()].map((symbol) => symbol?.declarations[0]?.path);
    const flags = NodeBuilderFlags.InTypeAlias | NodeBuilderFlags.NoTruncation | NodeBuilderFlags.UseFullyQualifiedType;
    return `${queries.name(type)} ${files} ${queries.checker.typeToString(type, undefined, flags as number)}`;
  });
}
