import type { Node } from "oxc-parser";
import { hasConstant, isWhole } from "../../model/audit.ts";
import { withinStack } from "../../services/syntax/parse.ts";
import { isConstAssertion, keyOf, withoutCasts } from "../../services/syntax/nodes.ts";
import { type Call, codeCall, platformCall } from "./find-calls.ts";
import { typedSites, writtenFor } from "./find-typed.ts";
import type { AuditSite, Search } from "./site.ts";
import { expectsFailure, ignoredLines, isCalledInvalid, isPlaceholder, isStubbedFailure, startsIn } from "./spared.ts";
import { isGuarded } from "./uses-of-names.ts";

const MAY_FOLD = /^(?:Literal|TemplateLiteral|Identifier|(?:Member|Array|Object|Unary|Binary)Expression|TS)/;
const WRITTEN_OUT = /^(?:Literal|TemplateLiteral|(?:Array|Object|Unary|Binary)Expression)$/;

/** The calls, casts and typed values of a file that have something to check. A test file has only platform calls. */
export function findAuditSites(search: Search, isTest: boolean): AuditSite[] {
  const { module } = search;
  const ignored = ignoredLines(module);
  const sites: AuditSite[] = [];
  const add = (node: Node, found: readonly AuditSite[]): void => {
    if (found.length === 0 || startsIn(ignored, node) || expectsFailure(module, node)) return;
    if (!isTest || !isCalledInvalid(module, node)) sites.push(...found);
  };
  withinStack(() => {
    const calls = module.candidates.filter((node): node is Call => node.type === "CallExpression");
    // The scopes list no `new`, and a walk of its own would cost a tenth of the audit.
    for (const name of module.references.keys()) {
      let callee = name;
      while (startsWith(callee.parent!, callee)) callee = callee.parent!;
      if (callee.parent!.type === "NewExpression" && callee.parent!.callee === callee) calls.push(callee.parent!);
    }
    for (const call of calls) add(call, sitesOfCall(search, call, isTest));
    for (const node of isTest ? [] : module.candidates) {
      const holder = holderOf(node);
      const isCastName =
        /^TS(?:As|TypeAssertion)/.test(holder.parent!.type) && /^(?:Identifier|Member)/.test(node.type);
      const written = (isCastName || WRITTEN_OUT.test(node.type)) && writtenFor(search, holder);
      if (written) add(node, typedSites(search, node, holder, written));
    }
  });
  return sites;
}

const startsWith = (outer: Node, inner: Node): boolean =>
  outer.type === "MemberExpression" ? outer.object === inner : withoutCasts(outer) === withoutCasts(inner);

/** The expression whose type is a value's too. */
function holderOf(node: Node): Node {
  const parent = node.parent!;
  const isBranch = parent.type === "ConditionalExpression" && parent.test !== node;
  const isLast = parent.type === "LogicalExpression" && parent.right === node;
  return isBranch || isLast || isConstAssertion(parent) ? holderOf(parent) : node;
}

/** As `list({ ...query, pageSize: 1000 })` does, which lifts a limit that the schema sets for requests. */
const overrides = (node: Node): boolean =>
  node.type === "ObjectExpression" && node.properties.some(({ type }) => type === "SpreadElement");

/** As in `z.url().default("").or(z.literal(""))`, where another member takes the default. */
function isUnionMember(schema: Node): boolean {
  const parent = schema.parent!;
  const call = parent.parent;
  if (call?.type !== "CallExpression") return false;
  if (parent.type === "ArrayExpression") return keyOf(call.callee) === "union";
  return parent.type === "MemberExpression" && (keyOf(parent) === "or" || isUnionMember(call));
}

function sitesOfCall(search: Search, call: Call, isTest: boolean): AuditSite[] {
  const { module, meanings } = search;
  const isDefault = /^(?:de|pre)fault$/.test(keyOf(call.callee) ?? "");
  if (!isDefault && !call.arguments.some(({ type }) => MAY_FOLD.test(type))) return [];
  if (isDefault && isUnionMember(call)) return [];
  const meaning = meanings.of(module, call.callee);
  if (meaning?.is === "function") {
    const { parameters, typeParameters } = meaning.signature;
    const scope = { file: meaning.file, parameters: new Map(typeParameters.map((name) => [name, undefined])) };
    return call.arguments.flatMap((each, index) =>
      !isTest && WRITTEN_OUT.test(each.type) && !overrides(each)
        ? typedSites(search, each, each, [parameters[index], scope])
        : [],
    );
  }
  const make = platformCall(search, call, meaning) ?? (meaning && !isTest && codeCall(search, call, meaning));
  const args = make ? call.arguments.map((each) => search.given(each)) : [];
  if (!make || args.length === 0 || !(isDefault || args.some((each) => isWhole(each) || hasConstant(each)))) return [];
  const site = make(args);
  const isSpared =
    site && (args.some(isPlaceholder) || isGuarded(module, call) || (isTest && isStubbedFailure(site, call)));
  return site && !isSpared ? [site] : [];
}
