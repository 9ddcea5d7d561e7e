/** A fault in the command line, under the number that tsc gives to the like. */
export class UsageError extends Error {
  readonly code: string;

  constructor(number: number, message: string) {
    super(message);
    this.code = `TS${number}`;
  }
}

const SWITCHES = [
  "build",
  "noEmit",
  "runExternalCode",
  "watch",
  "pretty",
  "preserveWatchOutput",
  "code",
  "stdio",
  "summary",
  "unchecked",
  "yes",
  "dry-run",
] as const;
const SHORT: Readonly<Record<string, string>> = { "-p": "--project", "-b": "--build", "-w": "--watch", "-y": "--yes" };

type Switch = (typeof SWITCHES)[number];
type Setting = "project" | "format" | "timeout" | "clientProcessId";

/** How findings are printed. The last two are the audit's alone. */
export type Format = "text" | "json" | "github" | "sarif";

/** A command line, read. */
export interface Arguments extends Partial<Record<Switch, boolean>> {
  project?: string;
  format?: Format;
  timeout?: number;
  /** The words that belong to no option. */
  readonly paths: string[];
}

/** Reads options as tsc does: in any case, and with an optional `true` or `false` after a switch. */
export function parseArguments(
  command: string,
  words: readonly string[],
  accepted: readonly (Switch | Setting)[],
): Arguments {
  const parsed: Arguments = { paths: [] };
  const rest = [...words];
  for (let word; (word = rest.shift()) !== undefined;) {
    if (!word.startsWith("-")) {
      parsed.paths.push(word);
      continue;
    }
    const [flag, attached] = word.split(/=(.*)/s) as [string, string?];
    const spelled = SHORT[flag.toLowerCase()] ?? flag.toLowerCase();
    const name = accepted.find((each) => `--${each.toLowerCase()}` === spelled);
    if (!name) {
      const cure = command === "check" || command === "build" ? "Set compiler options in tsconfig.json, or see" : "See";
      throw new UsageError(5023, `literals ${command} has no option '${flag}'. ${cure} literals --help.`);
    }
    if (isSwitch(name)) {
      const value = attached ?? (rest[0] === "true" || rest[0] === "false" ? rest.shift() : "true");
      if (value !== "true" && value !== "false") throw mustBe(name, "'true' or 'false'");
      parsed[name] = value === "true";
      continue;
    }
    const value = attached ?? rest.shift();
    if (!value) throw new UsageError(6044, `Compiler option '${name}' expects an argument.`);
    if (name === "project") parsed.project = value;
    else if (name === "format") {
      const formats: Format[] = command === "audit" ? ["text", "json", "github", "sarif"] : ["text", "json"];
      parsed.format = formats.find((each) => each === value);
      if (!parsed.format) throw mustBe(name, `'${formats.slice(0, -1).join("', '")}' or '${formats.at(-1)}'`);
    } else if (name === "timeout") {
      if (!(Number(value) > 0)) throw mustBe(name, "a positive number of milliseconds");
      parsed.timeout = Number(value);
    }
  }
  return parsed;
}

const isSwitch = (name: string): name is Switch => (SWITCHES as readonly string[]).includes(name);

const mustBe = (name: string, what: string): UsageError =>
  new UsageError(6046, `Argument for '--${name}' option must be ${what}.`);
