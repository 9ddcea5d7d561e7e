import type { CallExpression, Node } from "oxc-parser";
import { type Given, textOf } from "../../model/audit.ts";
import { ancestors, directoryOf, relativePath } from "../../model/paths.ts";
import type { Span } from "../../model/span.ts";
import type { Project } from "../../services/project.ts";
import type { Module } from "../../services/syntax/module.ts";
import { keyOf, nameOf } from "../../services/syntax/nodes.ts";
import type { AuditSite } from "./site.ts";

const TEST_FOLDER = /(?:^|\/)(?:tests?|specs?|e2e|cypress|playwright|fixtures|mocks|test-?utils|__\w+__)\//i;
const TEST_FILE = /(?:^|[/._-])(?:tests?|spec|e2e|test-d|cy|bench|stories|fixtures?|mocks?)\.[cm]?[jt]sx?$/i;
const IGNORE = /^[/*\s]*(?:@ts-(?:expect-error|ignore)|literals-ignore)(?![\w-])/;
const NEXT_LINE = /[^\r\n]*(?:\s*\/\/[^\r\n]*)*\s*([^\r\n]*)/dy;
/** The functions that catch what a callback throws, and the matchers that expect it. */
const CATCHES = /^(?:try|attempt)(?![a-z])|^(?:to|assert|expect|should)?(?:throws?|reject(?:s|ed)?)(?![a-z])|^catch$/;
const PLACEHOLDER = /^(?:__[A-Z]\w*__|%[A-Z]\w{2,}%|\{\{ ?[\w.]+ ?\}\}|\$\{[A-Z]\w*\})$/;
const RUNS_TESTS = /^(?:it|test|specify|expect|describe|suite|context|Deno|(?:before|after)(?:Each|All)?)$/;
const SAYS_INVALID =
  /invalid|malformed|unparse?able|(?<![a-z])(?:bad|nan)(?![a-z])|not.?(?:a.)?valid|roll.?over|overflow/;

/** Whether a constant is text that a build or a deployment replaces, such as `"__APP_URL__"`. */
export const isPlaceholder = (given: Given): boolean => PLACEHOLDER.test(textOf(given) ?? "");

/** Whether a file is a test or serves one, by its path within its package. */
export function isTestFile({ root, files }: Project, file: string): boolean {
  const isTop = (folder: string): boolean => folder === root || files.text(`${folder}/package.json`) !== undefined;
  const path = relativePath([...ancestors(directoryOf(file))].find(isTop) ?? root, file);
  return TEST_FOLDER.test(path) || TEST_FILE.test(path);
}

/** The lines that a comment takes out of the audit: its own, and the next if it stands alone. */
export function ignoredLines({ text, comments }: Module): Span[] {
  return comments.flatMap(({ start, end }) => {
    const body = text.slice(start, end);
    if (!IGNORE.test(body) && !IGNORE.test(body.slice(body.lastIndexOf("\n") + 1))) return [];
    const line = text.lastIndexOf("\n", start) + 1;
    NEXT_LINE.lastIndex = end;
    const stop = NEXT_LINE.exec(text)!.indices![1]![1];
    const trails = body.includes("literals-ignore") && !/^[\s{]*$/.test(text.slice(line, start));
    return { start: line, end: trails ? end : stop };
  });
}

/** Whether a node is a part of an expression or a declaration that starts in one of some lines. */
export function startsIn(lines: readonly Span[], node: Node): boolean {
  for (let outer: Node | null | undefined = node; lines.length > 0 && outer; outer = outer.parent) {
    const { start, type } = outer;
    if (/^(?:Program|BlockStatement|ClassBody)$/.test(type)) break;
    if (lines.some((line) => line.start <= start && start < line.end)) return true;
  }
  return false;
}

/** Whether the code around a node expects it to throw. */
export function expectsFailure(module: Module, node: Node): boolean {
  for (let inner = node, outer = node.parent; outer; inner = outer, outer = outer.parent) {
    if (outer.type === "TryStatement" && outer.handler && outer.block === inner) return true;
    if (isCaught(inner)) return true;
    if (!/Function/.test(inner.type)) continue;
    const named = outer.type === "VariableDeclarator" ? outer : inner;
    const id = "id" in named && named.id ? nameOf(named.id) : undefined;
    for (const [use, binding] of id ? module.references : []) if (binding?.node === named && isCaught(use)) return true;
  }
  return false;
}

/** Whether a value is given to a call whose chain catches, or is a promise that goes on to one. */
function isCaught(node: Node): boolean {
  const parent = node.parent!;
  const isArgument = parent.type === "CallExpression" && parent.callee !== node;
  const names = isArgument ? namesIn(parent.callee).slice(-1) : [];
  // Only a callback runs inside the call that it is given to.
  if (!/Function|Identifier/.test(node.type) && !names[0]?.includes("eject")) names.length = 0;
  if (names[0] === "catch") names.length = 0;
  let chain: Node = isArgument && /^(?:expect|should|assertThat)$/.test(namesIn(parent.callee)[0]) ? parent : node;
  for (; ; chain = chain.parent!) {
    const next = chain.parent!;
    if (next.type === "MemberExpression" && next.object === chain) names.push(keyOf(next) ?? "");
    else if (next.type !== "CallExpression" || next.callee !== chain) break;
  }
  const isNegated = [...names, ...(node.type === "MemberExpression" ? namesIn(node) : [])].includes("not");
  return !isNegated && names.some((name) => CATCHES.test(name.replace(/Throw|Reject/, lower)));
}

const lower = (text: string): string => text.toLowerCase();

function namesIn(callee: Node): string[] {
  if (callee.type === "MemberExpression") return [...namesIn(callee.object), keyOf(callee) ?? ""];
  return callee.type === "CallExpression" ? namesIn(callee.callee) : [nameOf(callee) ?? ""];
}

/** Whether a test says that its value is bad, in its title, in a name, or by what it expects. */
export function isCalledInvalid({ text }: Module, node: Node): boolean {
  const says = (words: string | undefined): boolean =>
    SAYS_INVALID.test((words ?? "").replace(/(?<=[a-z])(?=[A-Z][a-z]{2})/g, " ").toLowerCase());
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (outer.type === "VariableDeclarator" && says(nameOf(outer.id))) return true;
    if (outer.type === "Property" && says(keyOf(outer))) return true;
    if (outer.type !== "CallExpression") continue;
    if (namesIn(outer.callee).at(-1)!.endsWith("NaN")) return true;
    if (isTestCase(outer)) return says(text.slice(outer.arguments[0].start, outer.arguments[0].end));
  }
  return false;
}

/** Whether a call that throws stands in a function that a test hands to the code under test, to see it fail. */
export function isStubbedFailure(site: AuditSite, node: Node): boolean {
  if (site.is !== "platform" || /^(?:Date|Intl|\.)/.test(site.name)) return false;
  let owner = node.parent;
  while (owner && !/Function/.test(owner.type)) owner = owner.parent;
  const holder = owner?.parent;
  if (holder?.type === "CallExpression") return !RUNS_TESTS.test(namesIn(holder.callee)[0]);
  return holder?.type === "Property";
}

const isTestCase = ({ callee, arguments: args }: CallExpression): boolean =>
  args.length > 1 && /^(?:it|test|specify|Deno)$/.test(namesIn(callee)[0]);
