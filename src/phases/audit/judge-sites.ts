import { allOf, unchecked, type Verdict } from "../../model/audit.ts";
import { logCaught, orUndefined } from "../../model/debug.ts";
import type { Definition, Loadable } from "../../model/definition.ts";
import { memo } from "../../model/memo.ts";
import { type CompileContext, loadDefinition } from "../../services/compile-context.ts";
import type { AuditTask } from "../../services/worker/audit-protocol.ts";
import { platformCallsFor } from "../../support/calls/index.ts";
import type { AuditSite, Condition, Subject } from "./site.ts";

type Site<Kind> = Extract<AuditSite, { is: Kind }>;
type Judged = Promise<Verdict | undefined>;
type Request = Omit<AuditTask, "op" | "unit">;

/** The verdict on each site. Undefined for one that turns out to have nothing to check. */
export async function judgeSites(context: CompileContext, sites: readonly AuditSite[]): Promise<Awaited<Judged>[]> {
  const conditions = await Promise.all(sites.map((site) => site.is !== "run" || meets(context, site.condition)));
  // Expressions that use the same names load together. Others stay apart, so that one failure does not take all.
  const groups = new Map<string, string[]>();
  const groupOf = ({ uses }: Subject & { is: "expression" }): string[] => memo(groups, uses.join(), () => []);
  for (const [index, site] of sites.entries()) {
    const subject = conditions[index] && site.is === "run" && site.subject;
    if (subject && subject.is === "expression" && !groupOf(subject).includes(subject.code))
      groupOf(subject).push(subject.code);
  }

  const judgeRun = ({ subject, check }: Site<"run">): Judged | Verdict => {
    if (subject.is === "missing") return unchecked(subject.reason);
    if (subject.is === "declaration") return run(context, subject.declaration, { members: subject.members, check });
    if (subject.is === "package")
      return run(context, { file: subject.file, name: "*" }, { members: subject.members, check });
    const group = groupOf(subject);
    const expression = { code: `[${group.join(",\n")}]`, uses: subject.uses };
    const loadable = { file: context.file, name: "its validator", expression };
    return run(context, loadable, { index: group.indexOf(subject.code), check });
  };
  const judge = async (site: AuditSite, index: number): Judged => {
    if (site.is === "platform") return judgePlatform(context, site);
    if (site.is === "cast") return judgeCast(context, site);
    if (conditions[index] === false) return undefined;
    return conditions[index] || site.subject.is === "missing"
      ? judgeRun(site)
      : unchecked("its types did not resolve, so it may be no schema");
  };
  return Promise.all(sites.map((site, index) => judge(site, index).catch(asUnchecked)));
}

/** One constant that cannot be judged takes no other with it. */
function asUnchecked(error: unknown): Verdict {
  logCaught("auditing a constant", error);
  return unchecked(error instanceof Error ? error.message : String(error));
}

async function meets({ services, file }: CompileContext, condition?: Condition): Promise<boolean | undefined> {
  if (!condition) return true;
  const [{ holds }, checker] = await Promise.all([import("./ask-checker.ts"), services.checker()]);
  return orUndefined(`asking about a callee in ${file}`, () => holds(checker, file, condition));
}

async function judgePlatform(context: CompileContext, { name, args, condition }: Site<"platform">): Judged {
  const verdict = await platformCallsFor(name)!.check(name, args);
  // Only a finding is worth the checker's start.
  const isPlatforms = verdict?.is !== "bad" || (await meets(context, condition));
  if (isPlatforms === undefined) return unchecked("its types did not resolve, so the method may not be the platform's");
  return isPlatforms ? verdict : undefined;
}

async function judgeCast(context: CompileContext, site: Site<"cast">): Judged {
  const { validatorsOf } = await import("./ask-checker.ts");
  const found = validatorsOf(await context.services.checker(), context.file, site);
  if (typeof found !== "object") return found === undefined ? undefined : unchecked(found);
  const { definitions, typeArguments } = found;
  if (typeArguments.includes(undefined)) return unchecked("a type argument of its type is no literal");
  const check = { is: "value", side: "output", given: site.given, name: site.name, typeArguments } as const;
  const byBrand = new Map<number | undefined, Definition[]>();
  for (const each of definitions) memo(byBrand, each.schema?.brand, () => []).push(each);
  const judgeByAny = async (choices: Definition[]): Judged => {
    const verdicts = await Promise.all(choices.map((each) => run(context, each, { use: each.schema, check })));
    return verdicts.find((each) => each?.is !== "bad") ?? verdicts[0];
  };
  return allOf(await Promise.all([...byBrand.values()].map(judgeByAny)));
}

async function run(context: CompileContext, loadable: Loadable, request: Request): Judged {
  const load = await loadDefinition(context, loadable);
  if ("problem" in load) return unchecked(load.problem.message.replace(/^\* /, "its package "));
  const result = await context.services.worker.run({ op: "audit", unit: load.unit.id, ...request }, [load.unit]);
  if ("problems" in result) {
    load.suspect ||= /^(?:timeout|crash)$/.test(result.problems[0].code);
    return unchecked(result.problems[0].message);
  }
  const { verdict } = result as { verdict: Verdict | undefined };
  const [doubt] = load.warnings;
  if (verdict?.is !== "bad" || !doubt) return verdict;
  const isSetup = doubt.code === "skipped-setup";
  return unchecked(isSetup ? "its validator rests on set-up that the audit does not run" : doubt.message);
}
