// The table of docs/hosts.md against what test/hosts installs and runs.
import { readdirSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { blocksOf, proseOf, read } from "../docs/pages.ts";
import { REPO } from "../support/project.ts";

const rows = [...proseOf("docs/hosts.md").matchAll(/^\| \[.*?\]\(#.*?\) \|(.*)\|(.*)\|$/gm)];
const tests = readdirSync(path.join(REPO, "test/hosts"))
  .filter((name) => name.endsWith(".test.ts"))
  .map((name) => read(`test/hosts/${name}`))
  .join("\n");

test("the table names each host's entry", () => {
  const built = [...read("tsdown.config.ts").matchAll(/\[([^[\]]*)\]\.map\(.*src\/hosts\/(?:frameworks|loaders)\//g)];
  const listed = rows.flatMap(([, entry]) => [...entry.matchAll(/unplugin-literals\/(\w+)/g)].map(([, name]) => name));
  expect(listed.length).toBeGreaterThan(7);
  expect(new Set(listed)).toEqual(new Set(built.flatMap(([, names]) => names.match(/\w+/g)!)));
});

test("its versions are the ones that the tests install", () => {
  const { packages } = JSON.parse(read("test/hosts/tools/package-lock.json"));
  const stated = rows.flatMap(([, , tools]) => tools.match(/[\w@/-]+ \d+/g) ?? []);
  const names = stated.map((each) => each.split(" ")[0]);
  expect(names.length).toBeGreaterThan(7);
  expect(stated).toEqual(names.map((name) => `${name} ${packages[`node_modules/${name}`].version.split(".")[0]}`));
});

test("a test runs each recipe", () => {
  const names = blocksOf("docs/hosts.md").flatMap(({ text }) => /^(?:\/\/|#) (\S+)\n/.exec(text)?.[1] ?? []);
  expect(names.length).toBeGreaterThan(7);
  expect(names.filter((name) => !tests.includes(`recipe("${name}")`))).toEqual([]);
});
