/** What a function of a schema library does with a constant. */
export interface ValidatorCall {
  /** `validates` throws for a bad value. The others give a schema a default, which is its input or as its library has it. */
  readonly does: "validates" | "input default" | "default";
  /** Where the schema is. The constant is the next argument. Absent where the function has it within. */
  readonly schema?: "receiver" | "argument";
}

type Rule = readonly [path: RegExp, call: ValidatorCall];

const METHODS: readonly Rule[] = [
  [/\.(?:parse|parseAsync|assert)$/, { does: "validates", schema: "receiver" }],
  [/\.(?:(?:de|en)code(?:Async)?|make|makeUnsafe)$/, { does: "validates" }],
  [/\.default$/, { does: "default", schema: "receiver" }],
  [/\.prefault$/, { does: "input default", schema: "receiver" }],
];

/** By package. A path leads from the package to the function, with `()` for each call on the way. */
const RULES: Readonly<Record<string, readonly Rule[]>> = {
  zod: [
    [/^(?:parse|decode|encode)(?:Async)?$/, { does: "validates", schema: "argument" }],
    [/^_default$/, { does: "default", schema: "argument" }],
    [/^prefault$/, { does: "input default", schema: "argument" }],
    ...METHODS,
  ],
  valibot: [
    [/^(?:parse|parseAsync|assert)$/, { does: "validates", schema: "argument" }],
    [/^parser(?:Async)?\.\(\)$/, { does: "validates" }],
    [/^(?:optional|exactOptional|nullable|nullish|undefinedable)$/, { does: "input default", schema: "argument" }],
  ],
  arktype: [
    [/\.(?:assert|from)$/, { does: "validates", schema: "receiver" }],
    [/\.default$/, { does: "input default", schema: "receiver" }],
  ],
  effect: [
    [/^Schema\.(?:(?:decode|encode|validate)(?:Unknown)?(?:Sync|Promise)|asserts)\.\(\)$/, { does: "validates" }],
    [/^Schema\.[\w.()]+\.(?:make|makeUnsafe)$/, { does: "validates" }],
    [/^Schema\.(?:Tagged)?Class\.\(\)\.\(\)$/, { does: "validates" }],
    [/^Brand\.(?:refined|make|check|all)\.\(\)$/, { does: "validates" }],
  ],
  "unplugin-literals": [[/\.parse$/, { does: "validates" }]],
};

/** After one of these, a path leads into data and no longer to a schema. */
const RESULT = /(?:^|\.)(?:(?:safeP|p)arse(?:Async)?|assert|from|(?:de|en)code(?:Async)?|toJSONSchema)\.\(\)/;

/** Whether a package makes schemas or definitions. */
export const hasValidators = (name: string): boolean => Object.hasOwn(RULES, name);

/** A path without the names under which a library offers itself once more, as in `zod/v4` and `z`. */
const withinLibrary = (path: readonly string[]): string =>
  path.join(".").replace(/^(?:(?:default|z|v[34]|v4-mini|mini|core|std)\.)+/, "");

/** Whether a path into a schema library may lead to a schema. */
export const mayBeSchema = (path: readonly string[]): boolean => !RESULT.test(withinLibrary(path));

/** What a function of a schema library does with a constant, if anything. */
export function validatorCallFor(name: string, path: readonly string[]): ValidatorCall | undefined {
  const within = withinLibrary(path);
  return mayBeSchema(path) ? RULES[name].find(([pattern]) => pattern.test(within))?.[1] : undefined;
}

/** The same for a method of a value that only its type shows to be a schema. */
export const methodCallFor = (method: string): ValidatorCall | undefined =>
  METHODS.find(([pattern]) => pattern.test(`.${method}`))?.[1];

const SIDES: Readonly<Record<string, RegExp>> = {
  output: /^(?:infer|Infer|output|Output|InferOutput|inferOut|TypeOf|Type|_output|_type)$/,
  input: /^(?:input|Input|InferInput|inferIn|Encoded|_input)$/,
};

/** The side of a schema that a generic type or a property names, as `z.infer<…>` and `typeof Id.Encoded` do. */
export const sideNamed = (name: string): "input" | "output" | undefined =>
  (["input", "output"] as const).find((side) => SIDES[side].test(name));
