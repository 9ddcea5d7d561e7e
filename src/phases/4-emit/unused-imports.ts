import { memo } from "../../model/memo.ts";
import type { ImportStatement, ImportUses } from "../../model/module-info.ts";
import type { Span } from "../../model/span.ts";

/** The changes to a file's imports. */
export interface ImportEdits {
  readonly removed: readonly (Span & { readonly code: string })[];
  /** A compiler drops an import with no uses left, and its side effects with it, so these are imported again. */
  readonly kept: readonly string[];
}

/** What becomes of the imports whose every use was replaced. */
export function importEdits(imports: readonly ImportUses[], isReplaced: (use: Span) => boolean): ImportEdits {
  const unused = new Map<ImportStatement, Set<string>>();
  const kept = new Set<string>();
  for (const { name, source, uses, statement } of imports) {
    if (!uses.every(isReplaced)) continue;
    if (statement) memo(unused, statement, () => new Set()).add(name);
    else kept.add(source);
  }
  const removed = [...unused].flatMap(([{ start, end, parts, tail }, gone]) => {
    const rest = parts.filter(({ name }) => !gone.has(name));
    if (rest.length === 0) return [{ start, end, code: "" }];
    return tail === undefined ? [] : [{ start, end, code: `import ${clauseOf(rest)} from ${tail}` }];
  });
  return { removed, kept: [...kept] };
}

function clauseOf(parts: ImportStatement["parts"]): string {
  // Under `verbatimModuleSyntax`, `import { type A }` still loads its module, and `import type { A }` does not.
  if (parts.every(({ typeOnly }) => typeOnly))
    return `type { ${parts.map(({ text }) => text.replace(/^type\s+/, "")).join(", ")} }`;
  const texts = (named: boolean): string[] => parts.filter((part) => part.named === named).map(({ text }) => text);
  return [...texts(false), ...(texts(true).length > 0 ? [`{ ${texts(true).join(", ")} }`] : [])].join(", ");
}
