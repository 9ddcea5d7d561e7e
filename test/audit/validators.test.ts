import { tsconfig, TYPES } from "../support/project.ts";
import { auditEach } from "./support.ts";

const listed = { name: "colour", type: "module", main: "index.js" };

auditEach(
  {
    ...TYPES,
    "tsconfig.json": tsconfig(
      {},
      { literals: { auditPackages: ["colour#hex", "colour#Shade"], exclude: ["generated.ts"] } },
    ),
    "generated.ts": `new URL("/a");`,
    "schemas.ts": `import { z } from "zod";
export const Mail = z.email().brand<"Mail">();
export type Mail = z.infer<typeof Mail>;
export const Millis = z.number().max(60).transform((seconds) => seconds * 1000).brand<"Millis">();
export const Server = z.object({ host: z.string().min(1), port: z.int().max(65535), tags: z.array(z.string()).min(1) });
export type Server = z.infer<typeof Server>;
export const Page = z.strictObject({ size: z.int() });
export const Job = z.discriminatedUnion("is", [z.object({ is: z.literal("a"), n: z.int() }), z.object({ is: z.literal("b"), n: z.number() })]);`,
    "zod.ts": `import * as z from "zod";
import * as mini from "zod/mini";
import { z as z3 } from "zod/v3";
import * as all from "./schemas.ts";
declare const host: string;
[all.Mail.parse("a@example.com"), all.Mail.safeParse("nobody"), all.Mail.parse(host), all.Millis.parse(60)];
all.Mail.parse("nobody"); // error: "nobody" => all.Mail rejects "nobody": Invalid email address
all.Server.parse({ host, port: 70000, tags: ["a"] }); // error: 70000 => Too big
all.Server.shape.port.parseAsync(1.5); // error: 1.5 => expected int
all.Server.catch({ host: "a", port: 1, tags: ["a"] }).optional().parse({ host, port: 70000 });
z.int().max(10).default(11); // error: 11 => the default 11 breaks its own schema
z.string().transform((text) => text.length).pipe(z.int().max(9)).default(5);
z.string().min(2).prefault("a"); // error: "a" => Too small
mini.parse(mini.uuid(), "1"); // error: "1" => Invalid
z3.string().min(2).default("a"); // error: "a" => at least 2
export function local(limit: number) {
  const Short = z.string().max(2);
  Short.parse("abc"); // error: "abc" => Too big
  z.string().max(limit).parse("abc"); // note: z. => it rests on limit
}`,
    "valibot.ts": `import * as v from "valibot";
const Slug = v.pipe(v.string(), v.slug());
[v.parse(Slug, "a-b"), v.safeParse(Slug, "A B"), v.is(Slug, "A B"), v.nullable(Slug, null)];
v.parse(Slug, "A B"); // error: "A B" => Invalid slug
v.optional(Slug, "A B"); // error: "A B" => the default "A B" breaks its own schema
export const slugs: v.InferOutput<typeof Slug>[] = ["a", "A B"]; // error: "A B" => Invalid slug`,
    "arktype.ts": `import { type } from "arktype";
const User = type({ age: "number >= 0" });
[User.assert({ age: 1 }), User({ age: -1 })];
User.assert({ age: -1 }); // error: -1 => must be non-negative
export const user: typeof User.infer = { age: -2 }; // error: -2 => must be non-negative`,
    "effect.ts": `import { Schema } from "effect3";
const Name = Schema.String.pipe(Schema.minLength(2), Schema.brand("Name"));
[Name.make("ab"), Schema.decodeOption(Name)("a")];
Name.make("a"); // error: "a" => at least 2
Schema.decodeSync(Name)("a"); // error: "a" => at least 2`,
    "effect4.ts": `import { Schema } from "effect";
const Word = Schema.String.check(Schema.isMinLength(2)).pipe(Schema.brand("Word"));
export const word = "b" as typeof Word.Type; // error: "b" => at least 2
Schema.decodeUnknownSync(Word)("a"); // error: "a" => at least 2`,
    "definitions.ts": `import { U8 } from "unplugin-literals/std";
import { Port } from "./types.ts";
[U8.parse(255), Port.parse(80), 80 as Port];
U8.parse(300); // error: 300 => U8 rejects 300
Port.parse(0); // error: 0 => Port rejects 0
export const port = 70000 as Port; // error: 70000 => Port rejects 70000`,
    "typed.ts": `import type { z } from "zod";
import type { Job, Mail, Millis, Page, Server } from "./schemas.ts";
declare const host: string, rest: Partial<Server>;
export const sender = "nobody" as Mail; // error: "nobody" => Invalid email
export const forced = "nobody" as unknown as Mail;
export const pause = 5000 as z.infer<typeof Millis>; // note: 5000 => a transform makes this value
export const seconds: z.input<typeof Millis> = 61; // error: 61 => Too big
export const server: Server = { host, port: 70000, tags: [] }; // error: 70000 => Too big
export const replaced: Server = { host, port: 70000, tags: [], ...rest };
export const some = { port: 0.5 } satisfies Partial<Server>; // error: 0.5 => expected int
export const defaultValues: Server = { host: "", port: 0, tags: [] };
export const jobs: z.infer<typeof Job>[] = [{ is: "b", n: 0.5 }, { is: "a", n: 1.5 }]; // error: 1.5 => expected int
export const nameless: Server = { host: "", port: 1, tags: ["a"] }; // error: "" => Too small
export const addRow = (): Server => ({ host: "", port: 1, tags: ["a"] });
export const lacking = [{ port: 1 }] as Server[];
export const wider: z.infer<typeof Page> & { route: string } = { size: 0.5, route: "/" }; // error: 0.5 => expected int
export function filled(port: number) {
  const made: Server = { host: "a", port: 70000, tags: ["a"] };
  made.port = port;
  const wrong: Server = { host: "a", port: 70000, tags: ["a"] }; // error: 70000 => Too big
  wrong.host = host;
}
export class Pool {
  #port: Server["port"] = 70000;
  last: Server = { host: "a", port: 70000, tags: ["a"] };
  first: Server = { host: "a", port: 70000, tags: ["a"] }; // error: 70000 => Too big
  next() { this.last.port = this.#port -= this.first.port; }
}
const start = (server: Server) => start({ ...server, port: 70000 });
const connect = (to: { server: Pick<Server, "port"> }) => to;
connect({ server: { port: 70001 } }); // error: 70001 => Too big`,
    "outputs.ts": `import * as v from "valibot";
import { z } from "zod";
import { z as z3 } from "zod/v3";
const User = z.object({ mail: z.email().optional().catch("none"), age: z.int(), code: z.string().regex(/^[a-z]+$/).toUpperCase() });
export const users: z.infer<typeof User>[] = [{ mail: "none", age: 1, code: "AB" }];
export const aged: z.infer<typeof User> = { mail: "none", age: 0.5, code: "AB" }; // error: 0.5 => expected int
export const other: z.infer<typeof User> = { mail: "nobody", age: 1, code: "AB" }; // error: "nobody" => Invalid email
export const coded: z.infer<typeof User> = { age: 1, code: "A1" }; // error: "A1" => must match
const Tag = z.object({ name: z.string().startsWith("#").overwrite((text) => text.slice(1)), cents: z.number().overwrite((n) => n * 100).max(1000) });
export const tag: Pick<z.infer<typeof Tag>, "name"> = { name: "news" }; // note: { name => a transform makes this value
export const fee: Pick<z.infer<typeof Tag>, "cents"> = { cents: 500 }; // note: { cents => a transform makes this value
Tag.parse({ name: "news", cents: 5 }); // error: "news" => must start with
const Old = z3.object({ page: z3.object({ size: z3.number().min(1) }).catch({ size: 0 }) });
export const old: z3.infer<typeof Old> = { page: { size: 0 } };
const Post = v.object({ slug: v.fallback(v.pipe(v.string(), v.slug()), "?") });
export const post: v.InferOutput<typeof Post> = { slug: "?" };
z3.string().url().default("").or(z3.literal(""));
z.union([z.url().default("").describe("a link"), z.literal("")]);`,
    "converted.ts": `"use literals";
import type { z } from "zod";
import { Millis, Server } from "./schemas.ts";
/** @literal */
function wait(time: z.infer<typeof Millis>) { if (time < 1000) throw new Error("too short"); }
wait(5);
Server.shape.port.parse(70000); // error: 70000 => Too big`,
    "schemas.test.ts": `import { Mail } from "./schemas.ts";
export const placeholders = ["mail-1" as Mail, Mail.parse("nobody")];`,
    "marked.ts": `import { hex, named, Shade } from "colour";
/** @literal */
export const toPort = (value: number) => { if (value > 65535) throw new RangeError("too high"); };
/** A hue. @literal */
export class Hue { constructor(degrees: number) { if (degrees > 360) throw new Error("over 360"); } }
const unmarked = (name: string) => { if (!name) throw new Error("no name"); };
[toPort(80), new Hue(1), unmarked(""), hex("#fff"), named("blu")];
toPort(70000); // error: 70000 => toPort rejects 70000: too high
new Hue(400); // error: 400 => over 360
hex("fff"); // error: "fff" => no hash
Shade.from("000"); // error: "000" => no hash`,
    "node_modules/colour/package.json": JSON.stringify(listed),
    "node_modules/colour/index.js": `export function hex(text) { if (text[0] !== "#") throw new Error("no hash"); }
export class Shade { static from(text) { hex(text); } }
export function named() { throw new Error("unknown"); }`,
    "packages.ts": `import Big from "big.js";
import { CronExpressionParser } from "cron-parser";
import { Decimal } from "decimal.js";
import ms from "ms";
import semver from "semver";
[ms("2 days"), ms(5), new Decimal("1.5"), semver.valid("one"), semver.gt("1.0.0", "0.1.0"), CronExpressionParser.parse("0 * * * *")];
ms("2 dys"); // error: "2 => no duration
new Decimal("1,5"); // error: "1,5" => Invalid argument
Big(1).plus("a"); // error: "a" => Invalid number
semver.satisfies("1.0.0", "latest"); // error: "latest" => Invalid comparator
CronExpressionParser.parse("61 * * * *"); // error: "61 => cron-parser rejects`,
  },
  ["zod", "valibot", "arktype", "effect", "effect3", "ms", "decimal.js", "big.js", "semver", "cron-parser"],
);
