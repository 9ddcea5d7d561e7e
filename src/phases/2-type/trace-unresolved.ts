import { isBuiltin } from "node:module";
import { type Node, SyntaxKind } from "typescript/ast";
import { type Symbol, SymbolFlags, type Type } from "typescript/sync";
import { isDeclarationFile, isTypeScript } from "../../model/file-types.ts";
import { isLibrary } from "../../model/paths.ts";
import type { TypeQueries } from "../../services/checker/type-queries.ts";
import type { ImportResolver } from "../../services/files/import-resolver.ts";

/** Why a type is the error type. A module that merely has no types is no fault. */
export type Unresolved =
  | { readonly is: "untyped" }
  | { readonly is: "module" | "name"; readonly name: string; readonly file: string }
  | { readonly is: "export"; readonly name: string; readonly file: string; readonly source: string };

type Fields = Node & Partial<Record<"type" | "initializer" | "expression" | "name" | "moduleSpecifier" | "body", Node>>;

const BUDGET = 400;

/** Follows the code that an expected type comes from, back to the import or the name that did not resolve. */
export class UnresolvedTracer {
  readonly #queries: TypeQueries;
  readonly #resolver: ImportResolver;
  readonly #seen = new Set<Symbol>();

  constructor(queries: TypeQueries, resolver: ImportResolver) {
    this.#queries = queries;
    this.#resolver = resolver;
  }

  trace(node: Node | undefined): Unresolved | undefined {
    if (!node || node.kind === SyntaxKind.Block) return undefined;
    const { checker } = this.#queries;
    const { expression, name } = node as Fields;
    switch (node.kind) {
      case SyntaxKind.PropertyAccessExpression: {
        const owner = checker.getTypeAtLocation(expression!);
        if (owner.isErrorType()) return this.trace(expression);
        const symbol = checker.getSymbolAtLocation(name!);
        return symbol ? this.#symbol(symbol) : this.heritage(owner);
      }
      case SyntaxKind.CallExpression:
      case SyntaxKind.NewExpression:
        return (
          this.trace(expression) ?? this.#first((node as Node & { typeArguments?: readonly Node[] }).typeArguments)
        );
      case SyntaxKind.ThisKeyword:
      case SyntaxKind.SuperKeyword: {
        let holder = node;
        while (holder.parent && holder.kind !== SyntaxKind.ClassDeclaration) holder = holder.parent;
        return this.#first((holder as Node & { heritageClauses?: readonly Node[] }).heritageClauses);
      }
      case SyntaxKind.ImportType:
      case SyntaxKind.Identifier: {
        const symbol = node.kind === SyntaxKind.Identifier ? checker.getSymbolAtLocation(node) : undefined;
        if (symbol?.declarations.length) return this.#symbol(symbol);
        let whole = node;
        while (whole.parent.kind === SyntaxKind.QualifiedName) whole = whole.parent;
        const isType = node.kind === SyntaxKind.ImportType || TYPE_HOLDERS.has(whole.parent.kind);
        if (
          !isType ||
          !checker.getTypeAtLocation(node.kind === SyntaxKind.ImportType ? node : whole.parent).isErrorType()
        )
          return undefined;
        return { is: "name", name: whole.getText(), file: node.getSourceFile().fileName };
      }
      default:
        // A declaration's own name leads nowhere new.
        return node.forEachChild((child) => (child === name ? undefined : this.trace(child)));
    }
  }

  /** For a member that a class or an interface seems to lack. */
  heritage(type: Type): Unresolved | undefined {
    for (const handle of type.getSymbol()?.declarations ?? []) {
      if (isLibrary(handle.path)) continue;
      const clauses = (handle.resolve() as (Node & { heritageClauses?: readonly Node[] }) | undefined)?.heritageClauses;
      const bases = (clauses ?? []).flatMap((clause) => [...(clause as Node & { types: readonly Node[] }).types]);
      for (const base of bases) {
        const inherited = this.#queries.checker.getTypeAtLocation(base);
        const cause = inherited.isErrorType()
          ? this.trace(base)
          : inherited === type
            ? undefined
            : this.heritage(inherited);
        if (cause) return cause;
      }
    }
    return undefined;
  }

  #first(nodes: readonly Node[] | undefined): Unresolved | undefined {
    for (const node of nodes ?? []) {
      const cause = this.trace(node);
      if (cause) return cause;
    }
    return undefined;
  }

  #symbol(symbol: Symbol): Unresolved | undefined {
    if (this.#seen.has(symbol) || this.#seen.size > BUDGET) return undefined;
    this.#seen.add(symbol);
    if (symbol.flags & SymbolFlags.Alias) return this.#alias(symbol);
    const nodes = symbol.declarations.flatMap((handle) => {
      let node =
        isLibrary(handle.path) || handle.kind === SyntaxKind.SourceFile ? undefined : (handle.resolve() as Fields);
      while (node && BINDING_PARTS.has(node.kind)) node = node.parent;
      if (!node) return [];
      if (node.kind === SyntaxKind.Parameter && !node.type) {
        // A callback's parameter has its type from the call that it is given to.
        const call = node.parent.parent as Fields;
        return call.kind === SyntaxKind.CallExpression ? [call.expression!] : [];
      }
      return node.initializer ? [node.type ?? node.initializer] : [node];
    });
    return this.#first(nodes);
  }

  #alias(symbol: Symbol): Unresolved | undefined {
    const { checker } = this.#queries;
    const next = checker.getImmediateAliasedSymbol(symbol);
    if (next && !checker.isUnknownSymbol(next)) return this.#symbol(next);
    let node = symbol.declarations[0]?.resolve() as Fields | undefined;
    const taken = (node as (Node & { propertyName?: Node }) | undefined)?.propertyName?.getText() ?? symbol.name;
    while (node && !node.moduleSpecifier) node = node.parent;
    if (!node) return undefined;
    const source = (node.moduleSpecifier as Node & { text: string }).text;
    const file = node.getSourceFile().fileName;
    if (checker.getSymbolAtLocation(node.moduleSpecifier!)) return { is: "export", name: taken, source, file };
    const runs = this.#resolver.resolve(file, source.replace(/\?.*/, ""));
    const types = runs && this.#resolver.resolveTypes(file, source);
    const untyped = runs
      ? source.includes("?") || !(isTypeScript(runs) || isDeclarationFile(types ?? ""))
      : isBuiltin(source) || /^[\w-]+:/.test(source);
    return untyped ? { is: "untyped" } : { is: "module", name: source, file };
  }
}

const TYPE_HOLDERS = new Set([SyntaxKind.TypeReference, SyntaxKind.TypeQuery, SyntaxKind.ExpressionWithTypeArguments]);
const BINDING_PARTS = new Set([
  SyntaxKind.BindingElement,
  SyntaxKind.ObjectBindingPattern,
  SyntaxKind.ArrayBindingPattern,
]);

/** The cause and the cure, for a message. `where` names the file at fault when it is another one. */
export function explainUnresolved(cause: Exclude<Unresolved, { is: "untyped" }>, where: string): string {
  switch (cause.is) {
    case "module":
      return `TypeScript cannot resolve the import "${cause.name}"${where}. Mend the import, install the package, or add the alias to "paths" in tsconfig.json`;
    case "export":
      return `"${cause.source}" has no export ${cause.name}, which is imported${where || " here"}. Mend the import`;
    case "name":
      return `TypeScript cannot resolve the type ${cause.name}${where}. Import or declare it, or add its library to "lib" or "types" in tsconfig.json`;
  }
}
