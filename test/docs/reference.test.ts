import { existsSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { DEFAULT_TIMEOUT, LIMITS } from "../../src/model/limits.ts";
import { REPO } from "../support/project.ts";
import { PAGES, proseOf, read } from "./pages.ts";

const linksOf = (page: string) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, target, anchor]) => ({
    file: target ? path.posix.join(path.posix.dirname(page), target) : page,
    anchor,
  }));

const anchorsOf = (page: string) =>
  [...proseOf(page).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(PAGES)("the links of %s resolve", (page) => {
  const broken = linksOf(page).filter(
    ({ file, anchor }) => !existsSync(path.join(REPO, file)) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test("the README links every page", () => {
  expect(linksOf("README.md").map(({ file }) => file)).toEqual(expect.arrayContaining(PAGES.slice(1)));
});

test("each error code has a section with its cure", () => {
  const codes = [...read("src/model/error-codes.ts").matchAll(/([a-z-]+)"?: 99\d{3},/g)].map(([, code]) => code);
  const cured = proseOf("docs/errors.md")
    .split(/^#+ /m)
    .filter((section) => /^\*\*Cure:\*\* \S/m.test(section))
    .map((section) => section.split("\n")[0]);
  expect(cured.toSorted()).toEqual(codes.toSorted());
});

test("the stated limits are the engine's", () => {
  const stated = [...proseOf("docs/errors.md").matchAll(/\| ([\d,]+) \|/g)].map(([, digits]) =>
    Number(digits.replaceAll(",", "")),
  );
  expect(stated).toEqual([...Object.values(LIMITS), DEFAULT_TIMEOUT]);
});

test("the API page lists every entry point", () => {
  const entries = Object.keys(JSON.parse(read("package.json")).exports).filter((entry) => !entry.endsWith(".json"));
  expect(entries.filter((entry) => !proseOf("docs/api.md").includes(`${entry.slice(1)}\``))).toEqual([]);
});

test("the README's table of hosts has each host's entry, and no other", () => {
  const NOT_HOSTS = [".", "./std", "./std-runtime", "./macros", "./use", "./api", "./package.json"];
  const entries = Object.keys(JSON.parse(read("package.json")).exports).filter((entry) => !NOT_HOSTS.includes(entry));
  const table = /^## Hosts\n[^#]*(?:#\w[^#]*)*/m.exec(read("README.md"))![0];
  const listed = [...table.matchAll(/`unplugin-literals(\/\w+)`/g)].map(([, name]) => `.${name}`);
  expect(new Set(listed)).toEqual(new Set(entries));
});
