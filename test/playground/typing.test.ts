// The page under `npm start`, where the listings are editors.
import { readdirSync, statSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { describeInBrowser } from "../support/browser.ts";
import type { Project } from "../support/project.ts";
import { copyOfPlayground, overflowingOn, serve } from "./support.ts";

const PATIENCE = { timeout: 60_000, interval: 100 };
const SLOW = { timeout: 240_000 };

/** What a user does and sees in the card of one example. */
function cardOf(page: Page, main: string) {
  const card = page.locator(`.card[data-main="${main}"]`);
  const texts = (selector: string) => card.locator(selector).allTextContents();
  const editor = (file = main) => card.getByRole("textbox", { name: file });
  const settled = () => expect.poll(() => card.getAttribute("aria-busy"), PATIENCE).toBe("false");
  return {
    card,
    texts,
    editor,
    settled,
    errors: async () => (await texts(".errors p")).map((text) => text.trim()),
    async replace(from: string, to: string, file = main) {
      await editor(file).click();
      const text = (await editor(file).locator(".cm-line").allTextContents()).join("\n");
      expect(text).toContain(from);
      await page.keyboard.press("Control+A");
      await page.keyboard.insertText(text.replace(from, to));
      await settled();
    },
  };
}

const stampsOf = ({ root, at }: Project) =>
  readdirSync(root)
    .filter((name) => name !== "node_modules")
    .flatMap((name) => [
      name,
      ...(statSync(at(name)).isDirectory() ? readdirSync(at(name), { recursive: true }) : []).map(
        (each) => `${name}/${each}`,
      ),
    ])
    .map((name) => `${name} ${statSync(at(name)).mtimeMs}`);

describeInBrowser("typing in the playground", (open) => {
  async function served(options?: Parameters<typeof open>[1]) {
    const copy = copyOfPlayground();
    const url = await serve("dev", copy.root);
    const opened = await open(url, { reducedMotion: "reduce", ...options });
    await opened.page.locator(".live").first().waitFor(PATIENCE);
    return { copy, url, ...opened };
  }

  test("code, values and errors follow an example and its definition, and no file changes", SLOW, async () => {
    const { copy, url, page, errors, requests } = await served();
    const stamps = stampsOf(copy);
    expect(await page.locator(".card:not(.live), .source pre, details pre, .rejection > pre").count()).toBe(0);

    const duration = cardOf(page, "examples/duration.ts");
    await duration.replace('"5m30s"', '/* 😀 */ "2m"');
    expect((await duration.texts(".source mark"))[0]).toBe('"2m"');
    expect((await duration.texts(".emitted mark"))[0]).toBe("120000");
    expect((await duration.texts(".values dd"))[0]).toBe("120000");

    await duration.replace('"2m"', '"2min"');
    expect(await duration.texts(".cm-lintRange-error")).toEqual(["min"]);
    expect(await duration.errors()).toEqual([
      'examples/duration.ts:4:45: "2min" is not a valid Duration: the units are ms, s, m and h [literals/invalid]',
    ]);
    expect(await duration.texts(".note")).toEqual(["Nothing: the build fails.", "Nothing."]);

    await duration.replace("m: 60_000", "min: 7", "definitions/duration.ts");
    expect([await duration.errors(), (await duration.texts(".values dd"))[0]]).toEqual([[], "14"]);
    await duration.replace("let total = 0", "let total = 0, x: string = 1", "definitions/duration.ts");
    expect(await duration.texts("details .cm-lintRange-error")).toEqual(["x"]);
    expect(await duration.errors()).toEqual([expect.stringMatching(/^definitions\/duration.ts:10:20: .*\[TS2322]/)]);

    // This file imports the same definition, and has it as it is on disk.
    const rejected = cardOf(page, "rejected/03-duration.ts");
    await rejected.replace("5m30sec", "5m30s");
    expect([await rejected.errors(), await rejected.texts(".cm-lintRange")]).toEqual([["No errors."], []]);

    const audited = cardOf(page, "audited/02-schema.ts");
    await audited.replace("ada@example.com", "ada");
    expect(await audited.texts(".cm-lintRange-error")).toEqual(["0", '"ada"', "80800"]);
    await audited.replace(".max(65535)", "");
    expect(await audited.texts(".cm-lintRange-error")).toEqual(["0", '"ada"']);
    await audited.replace("z.email()", "z.email().refine(() => location.href)");
    expect((await audited.errors()).join()).toContain("literals/unchecked-constant");

    // `into` and the class run in the browser.
    const even = cardOf(page, "examples/even.ts");
    await even.replace("this.value + other.value", "this.value - other.value", "definitions/even-i32.ts");
    expect(await even.texts(".values dd")).toEqual(["EvenI32 { value: 100 }", "EvenI32 { value: 158 }", "true"]);

    await page.reload();
    await duration.settled();
    expect((await duration.texts(".values dd"))[0]).toBe("14");
    await duration.card.getByRole("button", { name: "Reset" }).click();
    await duration.settled();
    expect([await duration.errors(), (await duration.texts(".values dd"))[0]]).toEqual([[], "330000"]);
    expect(await duration.card.getByRole("button").count()).toBe(0);

    expect(stampsOf(copy)).toEqual(stamps);
    expect(errors).toEqual([]);
    expect(requests.filter((request) => !request.replace(/^blob:/, "").startsWith(url))).toEqual([]);
  });

  test("half-typed code, a throw and an endless loop each get a message, and the card recovers", SLOW, async () => {
    const { page, errors } = await served();
    const port = cardOf(page, "examples/port.ts");
    await port.replace("8080;", "(8080;");
    expect(await port.errors()).toEqual([expect.stringMatching(/^examples\/port.ts:6:32: '\)' expected/)]);
    await port.replace("(8080;", '8080; throw new Error("<b>no</b>");');
    expect(await port.texts(".note")).toEqual(["It threw Error: <b>no</b>"]);
    await port.replace('throw new Error("<b>no</b>");', "for (;;);");
    expect(await port.texts(".note")).toEqual(["It was stopped after 5 seconds."]);
    await port.replace("for (;;);", 'import "./none.ts";');
    expect(await port.texts(".note")).toEqual(['Could not resolve "./none.ts"']);
    await port.replace('import "./none.ts";', "");
    await port.replace("return Number", "while (value === 8080n);\nreturn Number", "definitions/port.ts");
    expect(await port.errors()).toContainEqual(expect.stringMatching(/^examples\/port.ts:6:27: .*literals\/timeout/));
    await port.replace("8080", "81");
    expect(await port.texts(".values dd")).toEqual(["81", "443", '"listening on 3001"']);
    expect(errors).toEqual([]);
  });

  test("it works at a phone's width, by keyboard alone", SLOW, async () => {
    const { page } = await served({ viewport: { width: 320, height: 640 }, hasTouch: true, isMobile: true });
    const port = cardOf(page, "examples/port.ts");
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const focused = () => page.evaluate(() => document.activeElement!.ariaLabel ?? document.activeElement!.textContent);
    await press("Tab", "Enter", "Tab");
    expect(await focused()).toBe("examples/port.ts");
    expect(await port.card.locator(".cm-focused").evaluate((each) => getComputedStyle(each).outlineStyle)).toBe(
      "solid",
    );

    await press("Control+End");
    await page.keyboard.type("export const big: Port = 70000;");
    await port.settled();
    expect(await port.card.getByRole("status").textContent()).toContain("port.ts:9:26: 70000 is not a valid Port");
    await press("Control+Home", "F8");
    await expect.poll(() => port.texts(".cm-tooltip"), PATIENCE).toEqual([expect.stringContaining("a port is 1 to")]);
    expect(await overflowingOn(page)).toEqual([]);

    // F8 has selected the literal.
    await page.keyboard.type("7");
    await port.settled();
    expect((await port.texts(".values dd")).at(-1)).toBe("7");
    await press("Tab", "Tab");
    expect(await focused()).toBe("definitions/port.ts");
    await press("Shift+Tab", "Shift+Tab", "Shift+Tab");
    expect(await focused()).toBe("Reset");
    await press("Enter");
    await port.settled();
    expect([await focused(), await port.texts(".values dt")]).toEqual([
      "examples/port.ts",
      ["http", "https", "status"],
    ]);
  });
});
