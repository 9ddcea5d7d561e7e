import type { CallExpression, NewExpression, Node } from "oxc-parser";
import { isBuiltin } from "node:module";
import { type Given, hasConstant, isWhole } from "../../model/audit.ts";
import { abbreviate } from "../../model/problem.ts";
import { spanOf } from "../../model/span.ts";
import { keyOf, withoutCasts } from "../../services/syntax/nodes.ts";
import { packageCallsFor, platformCallsFor } from "../../support/calls/index.ts";
import { hasValidators, methodCallFor, type ValidatorCall, validatorCallFor } from "../../support/calls/validators.ts";
import { type InPackage, manifestOf } from "./follow-import.ts";
import { CALL, type Meaning } from "./meaning.ts";
import { outlineOf } from "./outline.ts";
import type { AuditSite, Search, Subject } from "./site.ts";
import { subjectOf } from "./subject.ts";

/** A call, with or without `new`. */
export type Call = CallExpression | NewExpression;

/** Makes the site of a call whose callee is one to check. Folding arguments costs more than telling the callee. */
export type SiteMaker = (args: Given[]) => AuditSite | undefined;

/** For a call of one of the platform's functions. */
export function platformCall({ module }: Search, call: Call, meaning: Meaning | undefined): SiteMaker | undefined {
  const global = meaning?.is === "global" ? meaning.path.join(".") : "";
  // Without `new`, `Date` ignores its arguments.
  if (global === "Date" && call.type === "CallExpression") return undefined;
  if (global && platformCallsFor(global)) return (args) => ({ ...spanOf(call), is: "platform", name: global, args });
  const callee = withoutCasts(call.callee);
  const name = `.${keyOf(callee)}`;
  if (callee.type !== "MemberExpression" || !platformCallsFor(name)) return undefined;
  const condition = { ...spanOf(callee.property), is: "platform method", file: module.file } as const;
  return (args) => ({ ...spanOf(call), is: "platform", name, args, condition });
}

/** For a call of a validator, a marked function or a known package. */
export function codeCall(search: Search, call: Call, meaning: Meaning): SiteMaker | undefined {
  const run: SiteMaker = (args) => runSite(search, call, args, 0, "function");
  if (meaning.is === "marked") return run;
  if (meaning.is === "package") {
    if (hasValidators(meaning.name)) {
      const validator = validatorCallFor(meaning.name, meaning.path);
      return validator && ((args) => needing(meaning, validatorSite(search, call, validator, args)));
    }
    const mayRun = !meaning.path.includes(CALL) && (isListed(search, meaning) || isMarkedInPackage(search, meaning));
    if (mayRun || packageCallsFor(meaning.name))
      return (args) => needing(meaning, packageSite(search, call, meaning, args) ?? (mayRun ? run(args) : undefined));
  }
  const callee = withoutCasts(call.callee);
  const validator = callee.type === "MemberExpression" && methodCallFor(keyOf(callee) ?? "");
  if (!validator || !mayHoldSchema(search, meaning, validator)) return undefined;
  const condition = { ...spanOf(callee.object), is: "schema", file: search.module.file } as const;
  const madeBy = meaning.is === "constant" && meaning.madeBy;
  return (args) => {
    const site = validatorSite(search, call, validator, args);
    return site && { ...(madeBy ? notRun(site, madeBy) : site), condition };
  };
}

/** Spares the checker a question about each `.default(0)` of a table's columns or a command's options. */
function mayHoldSchema({ project }: Search, meaning: Meaning, { does }: ValidatorCall): boolean {
  if (meaning.is !== "package") return meaning.is === "constant";
  if (!meaning.file) return false;
  const { dependencies, peerDependencies } = manifestOf(project, meaning.file);
  return (
    does === "validates" || Object.keys({ ...Object(dependencies), ...Object(peerDependencies) }).some(hasValidators)
  );
}

const withSubject = (site: AuditSite, subject: Subject): AuditSite => (site.is === "run" ? { ...site, subject } : site);

const notRun = (site: AuditSite, name: string): AuditSite =>
  withSubject(site, { is: "missing", reason: `its schema comes out of ${abbreviate(name)}(), which is not marked` });

function needing({ file, name }: InPackage, site: AuditSite | undefined): AuditSite | undefined {
  return site && !file ? withSubject(site, { is: "missing", reason: `${name} is not installed` }) : site;
}

function validatorSite(
  search: Search,
  call: Call,
  { does, schema }: ValidatorCall,
  args: Given[],
): AuditSite | undefined {
  const index = schema === "argument" ? 1 : 0;
  const callee = withoutCasts(call.callee);
  const node =
    schema === "argument" ? call.arguments[0] : schema && callee.type === "MemberExpression" && callee.object;
  let given = args[index];
  if (!given || call.arguments[0].type === "SpreadElement") return undefined;
  // Further arguments are options for the messages, but for a generic definition.
  if (does === "validates" && isWhole(given))
    return runSite(
      search,
      call,
      args.slice(0, schema && !args.slice(index).every(isWhole) ? index + 1 : undefined),
      index,
      "schema",
    );
  const written = call.arguments[index];
  if (does !== "validates" && written.type === "ArrowFunctionExpression") given = search.given(written.body);
  // `nullable(schema, null)` says that nothing is the default.
  if (does !== "validates" && given.is === "primitive" && (given.data ?? null) === null) return undefined;
  const isEncoded = keyOf(callee)?.startsWith("encode");
  if (!node || isEncoded || !(isWhole(given) || hasConstant(given))) return undefined;
  const side = does === "default" ? "default" : "input";
  const name = does === "validates" ? nameFor(search, node) : undefined;
  const subject = subjectOf(search, [node], ([text]) => text);
  return { ...spanOf(given), is: "run", subject, check: { is: "value", side, given, name } };
}

/** Has the worker make the call itself. The first `lead` arguments are code, and the others must be constant. */
function runSite(
  search: Search,
  call: Call,
  all: Given[],
  lead: number,
  by: "schema" | "function",
): AuditSite | undefined {
  const args = all.slice(lead);
  if (!args.every(isWhole)) return undefined;
  const nodes = [call.callee, ...call.arguments.slice(0, lead)];
  const word = call.type === "NewExpression" ? "new " : "";
  // The parts are tried first, so that what they throw is not held against the constant.
  const write = ([callee, ...first]: string[]): string =>
    `(${[callee, ...first]}, (...$args) => ${word}${callee}(${[...first, "...$args"]}))`;
  const last = withoutCasts(nodes.at(-1)!);
  const name = nameFor(search, by === "schema" && lead === 0 && last.type === "MemberExpression" ? last.object : last);
  return {
    ...spanOf(call),
    is: "run",
    subject: subjectOf(search, nodes, write),
    check: { is: "call", args, name, by },
  };
}

const nameFor = ({ module }: Search, { start, end }: Node): string =>
  abbreviate(module.text.slice(start, end).replace(/\s*\n\s*\./g, "."));

function packageSite(search: Search, call: Call, meaning: InPackage, args: Given[]): AuditSite | undefined {
  const { name, importer, imported } = meaning;
  const path = meaning.path.join(".");
  if (
    !packageCallsFor(name)
      ?.parses(path, args)
      .some((each) => each?.is === "primitive")
  )
    return undefined;
  const [source] = /^(?:@[^/]+\/)?[^/]+/.exec(imported.source)!;
  const file = search.project.resolver.resolve(importer, source) ?? source;
  const subject = { is: "package", file } as const;
  return { ...spanOf(call), is: "run", subject, check: { is: "package", name, path, args } };
}

function isListed({ packages }: Search, { name, path, imported }: InPackage): boolean {
  const names = [name, imported.source];
  // The static methods of a listed class count too.
  const exports = path.length > 0 ? path : ["default"];
  return names.some((each) => packages.includes(each) || exports.some((key) => packages.includes(`${each}#${key}`)));
}

/** Whether a package's declaration file marks an export. */
function isMarkedInPackage({ project }: Search, { importer, imported, file, path }: InPackage): boolean {
  if (!file || isBuiltin(imported.source) || (path.at(-1) ?? "default") !== imported.name) return false;
  const origin = project.graph.follow(importer, imported, "types");
  if (origin?.is !== "local" || !project.files.text(origin.file)?.includes("@literal")) return false;
  return outlineOf(project, origin.file).marked.has(origin.name);
}
