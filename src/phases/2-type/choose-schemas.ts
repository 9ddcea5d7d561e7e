import { kindsOfLiteral } from "../../model/data-kinds.ts";
import { declarationKey } from "../../model/definition.ts";
import {
  type DefinedMember,
  type Expected,
  type Member,
  takesAsWritten,
  type TypedSite,
} from "../../model/expected-type.ts";
import { memo } from "../../model/memo.ts";
import type { Problem } from "../../model/problem.ts";
import type { Site } from "../../model/site.ts";
import { contains, spanOf } from "../../model/span.ts";
import { type Choices, choicesOf } from "../../services/checker/schema-index.ts";
import { preferWritten, type SchemaDefinition, shortlist } from "../../services/checker/schemas/shortlist.ts";
import type { CompileContext } from "../../services/compile-context.ts";
import { PLAIN, type Typed, type Verdicts } from "./verdict.ts";
import type { View } from "./view.ts";
import { writtenAt, type WrittenAt } from "./written-at.ts";

const AS_WRITTEN: Expected = { name: "unknown", members: [{ kind: "any" }] };

const choicesIn = (member: Member): Choices | undefined => (member.kind === "defined" ? choicesOf(member) : undefined);
const isCast = ({ place, spelling }: Site): boolean => place.cast && spelling !== "lit";

/** Fits the schemas of each typed site to how the site is written. Returns a warning for each cast that nothing checks. */
export function chooseSchemas(view: View, verdicts: Verdicts): Problem[] {
  const { context } = view.subject;
  const unchecked: Problem[] = [];
  const typed: TypedSite[] = [];
  for (const [site, verdict] of verdicts) {
    const expected =
      verdict.is === "typed" ? verdict.typed.expected : verdict.is === "plain" ? verdict.expected : undefined;
    const isExact = (member: Member): boolean => member.kind === "exact" && takesAsWritten(member, site.value);
    if (expected?.unchecked && isCast(site) && !expected.members.some(isExact))
      for (const message of expected.unchecked) unchecked.push({ ...spanOf(site), code: "unchecked-cast", message });
    if (verdict.is === "typed" && expected!.members.some(choicesIn)) typed.push(verdict.typed);
  }

  // Reading how a type is written takes the file's tree, so it is done only where there is a choice.
  const hasChoice = (choices?: Choices): boolean =>
    !!choices && (choices.candidates.length > 1 || choices.names.length > 1);
  const open = typed.filter(({ expected }) => expected.members.map(choicesIn).some(hasChoice)).map(({ site }) => site);
  const nodes = view.nodes(open);
  const places = new Map(
    open.map((site, index) => [site, writtenAt(view.queries, view.definitions.schemas.tracer, nodes[index])]),
  );

  const fitted = new Map<Expected, Map<string, Expected | undefined>>();
  for (const each of typed) {
    const { site, expected } = each;
    const within = isInOwnSchema(context, each);
    const reading = !isCast(site) ? undefined : within ? "output" : "cast";
    const how = {
      reading,
      within,
      kinds: kindsOfLiteral(site.value),
      place: places.get(site),
      name: nameAt(context, site),
    } as const;
    // Sites that share a description share the work of loading its schemas.
    const known = memo(fitted, expected, () => new Map<string, Expected | undefined>());
    const own = memo(known, JSON.stringify(how), () => fit(context, expected, how));
    const spellings = own && !within ? respelled(each, own) : undefined;
    verdicts.set(
      site,
      own ? { ...(verdicts.get(site) as Typed), typed: { ...each, expected: own, spellings } } : PLAIN,
    );
  }
  return unchecked;
}

/** A site's spellings under the names that its members have been given. */
function respelled({ expected, spellings }: TypedSite, { members }: Expected): TypedSite["spellings"] {
  if (!spellings || members.length !== expected.members.length) return spellings;
  const pairs = members.map((member, index) => [member, expected.members[index]] as DefinedMember[]);
  return new Map(
    pairs.flatMap(([now, before]) => (spellings.has(before.name) ? [[now.name, spellings.get(before.name)!]] : [])),
  );
}

interface How {
  readonly reading: DefinedMember["reading"];
  /** The literal is in the code of one of its schemas. */
  readonly within: boolean;
  readonly kinds: ReturnType<typeof kindsOfLiteral>;
  readonly place: WrittenAt | undefined;
  readonly name: string | undefined;
}

/** Undefined when no member is left that could convert the literal. */
function fit(
  { loading }: CompileContext,
  expected: Expected,
  { reading, within, kinds, place, name }: How,
): Expected | undefined {
  const timesLoading = (definition: SchemaDefinition): number =>
    loading.filter((outer) => declarationKey(outer) === declarationKey(definition)).length;
  const members: Member[] = [];
  for (const member of expected.members) {
    const choices = choicesIn(member);
    if (member.kind !== "defined" || !choices) members.push(member);
    else if (reading || !choices.partial) {
      const { candidates, names } = choices;
      const listed = shortlist(place ? preferWritten(candidates, place.written, place.key) : candidates, kinds);
      // A schema's own literals are converted by a copy of it, in which they stay as written.
      if (listed.some((each) => timesLoading(each) > 1)) return AS_WRITTEN;
      // To the checker, a schema's type cannot rest on itself.
      const definitions = within
        ? listed.map((each) => ({ ...each, schema: { ...each.schema, keysToType: undefined } }))
        : listed;
      const written = expected.members.length === 1 ? name : undefined;
      const alias = place?.written.aliases.find((each) => names.includes(each));
      members.push({ ...member, name: written ?? alias ?? member.name, definitions, reading });
    }
  }
  if (!members.some(({ kind }) => kind === "defined")) return undefined;
  return { ...expected, members, name: members.length === 1 ? (members[0] as DefinedMember).name : expected.name };
}

/** The name of a literal's type, where a cast or an annotation right at the literal is just a name. */
export function nameAt({ text }: CompileContext, { place: { hint, origins } }: Site): string | undefined {
  if (typeof hint !== "object" || hint.call || hint.steps.length > 0 || origins.length !== 1) return undefined;
  // The origin of an assignment is its target, which is no type.
  if (hint.names === "value" && hint.position >= origins[0].start) return undefined;
  return /^(?::\s*)?([\w$.]+)$/.exec(text.slice(origins[0].start, origins[0].end))?.[1];
}

/** A cast in a schema's own code, as in its `default` or `transform`, states an output. */
function isInOwnSchema(context: CompileContext, { site, expected }: TypedSite): boolean {
  const own = expected.members
    .flatMap((member) => choicesIn(member)?.candidates ?? [])
    .filter(({ file }) => file === context.file);
  const module = own.length > 0 ? context.services.project.modules.tryGet(context.file) : undefined;
  return own.some(({ name }) => {
    const node = module?.topLevel.get(name)?.node;
    // A class or a namespace may hold any other code beside the schema.
    return node?.type === "VariableDeclarator" && contains(node, site);
  });
}
