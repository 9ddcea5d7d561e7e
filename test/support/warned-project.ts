import { app } from "./engine.ts";
import { tsconfig } from "./project.ts";

const MAIN = `import type { Duration } from "./types.ts";
import { old } from "./legacy/old.ts";
import { asked } from "./legacy/asked.ts";
// @ts-expect-error
const wait: Duration = "5s";
console.log(wait, old, asked);
`;

/**
 * Under `everywhere`, main.ts has one warning at 4:4, and legacy/old.ts a bad cast at 2:20, which is an error unless
 * that folder is excluded. legacy/asked.ts has the directive. It prints `PRINTED`.
 */
export const warnedProject = (literals: object = {}, compilerOptions = {}) =>
  app(MAIN, {
    "legacy/old.ts": 'import type { Port } from "../types.ts";\nexport const old = 0 as Port;\n',
    "legacy/asked.ts":
      '"use literals";\nimport type { Duration } from "../types.ts";\nexport const asked: Duration = "2s";\n',
    "tsconfig.json": tsconfig(compilerOptions, { literals: { everywhere: true, exclude: ["legacy"], ...literals } }),
  });

export const PRINTED = "5000 0 2000";

/** The message of the warning in main.ts. */
export const NEEDLESS =
  'this @ts-expect-error has no error left to expect: "5s" is valid, and is converted. Remove the comment';

/** The `"literals"` settings that give that warning a severity. */
export const severity = (level: string) => ({ severity: { "needless-suppression": level } });
