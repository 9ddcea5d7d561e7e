import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { formatDiagnostic } from "../../dist/api.js";
import { OUTLINE } from "../../playground/tour/outline.ts";
import { describeInBrowser } from "../support/browser.ts";
import { engineFor } from "../support/engine.ts";
import { positionOf } from "../support/project.ts";
import { copyOfPlayground, node, overflowingOn, serve, VITE } from "./support.ts";
import { VALUES } from "./values.ts";

const PATIENCE = { timeout: 30_000, interval: 100 };

const valuesOn = (page: Page) =>
  page.$$eval(".values dt", (names) =>
    Object.fromEntries(
      names.map((name) => [`${name.closest("section")!.id}.${name.textContent}`, name.nextSibling!.textContent]),
    ),
  );
const texts = (page: Page, selector: string) => page.locator(selector).allTextContents();
const overlayOn = async (page: Page) => (await texts(page, "vite-error-overlay .message-body")).join();
const expectValues = (page: Page, changed = {}) =>
  expect.poll(() => valuesOn(page), PATIENCE).toEqual({ ...VALUES, ...changed });
const expectOverlay = (page: Page, text: string) => expect.poll(() => overlayOn(page), PATIENCE).toContain(text);

describeInBrowser("the playground", (open) => {
  async function built(options?: Parameters<typeof open>[1]) {
    const copy = copyOfPlayground();
    const { status, output } = node([VITE, "build"], copy.root);
    expect(status, output).toBe(0);
    const url = await serve("preview", copy.root);
    return { copy, url, ...(await open(url, options)) };
  }

  async function served() {
    const copy = copyOfPlayground();
    const url = await serve("dev", copy.root);
    const opened = await open(url);
    await expectValues(opened.page);
    return { copy, url, ...opened };
  }

  test("the built page shows the values, and the engine's own output, marks and errors", async () => {
    const { copy, url, page, errors, requests } = await built();
    await expectValues(page);
    const engine = engineFor(copy);
    for (const { id, example, definitions = [] } of OUTLINE) {
      const { code, conversions } = await engine.transform(`examples/${example}`);
      const shown = (selector: string) => texts(page, `#${id} ${selector}`);
      expect(conversions).not.toEqual([]);
      expect(await shown(".source pre")).toEqual([copy.read(`examples/${example}`).trimEnd()]);
      expect(await shown(".emitted pre")).toEqual([code.trimEnd()]);
      expect(await shown(".source mark")).toEqual(conversions.map(({ raw }) => raw));
      expect(await shown(".emitted mark")).toEqual(conversions.map((conversion) => conversion.code));
      expect(await shown("details pre")).toEqual(definitions.map((name) => copy.read(`definitions/${name}`).trimEnd()));
    }
    expect(await page.getByRole("textbox").count()).toBe(0);
    expect((await fetch(`${url}@run`, { method: "POST", headers: { origin: new URL(url).origin } })).status).toBe(404);
    const rejected = [...(await engine.check("rejected")), ...(await engine.check("audited"))];
    expect(await texts(page, ".error")).toEqual(rejected.map((error) => formatDiagnostic(error, copy.root)));
    expect(errors).toEqual([]);
    expect(requests.filter((request) => !request.startsWith(url))).toEqual([]);
  });

  test("it fits a phone, follows dark mode, and works by keyboard", async () => {
    const { page } = await built({ viewport: { width: 320, height: 640 }, reducedMotion: "reduce" });
    await expectValues(page);
    expect(await overflowingOn(page)).toEqual([]);

    const colours = () =>
      page.$$eval("body, .line span:not(:has(*))", ([body, token]) => [
        getComputedStyle(body).backgroundColor,
        getComputedStyle(token).color,
      ]);
    const light = await colours();
    await page.emulateMedia({ colorScheme: "dark" });
    for (const colour of await colours()) expect(light).not.toContain(colour);

    await page.keyboard.press("Tab");
    const focused = page.locator(":focus");
    expect(await focused.textContent()).toBe("Skip to the examples");
    expect((await focused.boundingBox())!.y).toBeGreaterThanOrEqual(0);
    for (const key of ["Enter", "Tab", "Tab", "ArrowRight"]) await page.keyboard.press(key);
    expect(await focused.getAttribute("aria-label")).toBe("definitions/port.ts");
    expect(await focused.evaluate((element) => getComputedStyle(element).outlineStyle)).toBe("solid");
    await expect.poll(() => focused.evaluate((element) => element.scrollLeft), PATIENCE).toBeGreaterThan(0);
  });

  test("the dev server follows an edit of an example, of a definition and of a rejected file", async () => {
    const { copy, url, page, errors, requests } = await served();
    copy.edit("examples/duration.ts", '"5m30s"', '"2m"');
    await expectValues(page, { "duration.timeout": "120000" });
    expect(await texts(page, "#duration .source mark")).toContain('"2m"');
    expect(await texts(page, "#duration .emitted mark")).toContain("120000");

    // The example imports only a type from this file, so Vite itself knows of no link between them.
    copy.edit("definitions/duration.ts", "m: 60_000", "m: 60_001");
    await expectValues(page, { "duration.timeout": "120002" });
    expect(await texts(page, "#duration .emitted mark")).toContain("120002");
    await page.locator("#duration details").scrollIntoViewIfNeeded();
    await expect.poll(() => page.textContent("#duration details .cm-content"), PATIENCE).toContain("60_001");

    copy.edit("rejected/01-port.ts", "70000", "70001");
    await expect.poll(() => page.textContent(".error"), PATIENCE).toContain("70001 is not a valid Port");
    expect(errors).toEqual([]);
    expect(requests.filter((request) => !request.startsWith(url))).toEqual([]);
  });

  test("a bad literal brings the overlay at its line, and the fix removes it", async () => {
    const { copy, page } = await served();
    for (const [good, bad, fixed] of [
      ["8080", "70000", "8081"],
      ["8081", "-1", "8082"],
    ]) {
      copy.edit("examples/port.ts", good, bad);
      const position = positionOf(copy.read("examples/port.ts"), bad);
      await expectOverlay(page, `examples/port.ts:${position}: ${bad} is not a valid Port: a port is 1 to 65535`);
      expect(await page.textContent("vite-error-overlay .file")).toContain(`port.ts:${position.split(":")[0]}:`);

      copy.edit("examples/port.ts", bad, fixed);
      await expectValues(page, { "port.http": fixed });
      expect(await overlayOn(page)).toBe("");
    }
  });

  test("a stricter definition brings the overlay at the literal, and undoing it recovers", async () => {
    const { copy, page } = await served();
    copy.edit("definitions/port.ts", "> 65535n", "> 8000n");
    await expectOverlay(page, `examples/port.ts:${positionOf(copy.read("examples/port.ts"), "8080")}: 8080 is not`);
    copy.edit("definitions/port.ts", "> 8000n", "> 65535n");
    await expect.poll(() => overlayOn(page), PATIENCE).toBe("");
    await expectValues(page);
  });

  test.each([
    ["examples/port.ts", "8080", "70000", "70000"],
    ["definitions/port.ts", "> 65535n", "> 8000n", "8080"],
  ])("a page that was first loaded while %s was broken recovers", async (file, good, bad, literal) => {
    const copy = copyOfPlayground();
    copy.edit(file, good, bad);
    const { page } = await open(await serve("dev", copy.root));
    const position = positionOf(copy.read("examples/port.ts"), literal);
    await expectOverlay(page, `examples/port.ts:${position}: ${literal} is not a valid Port`);
    copy.edit(file, bad, good);
    await expectValues(page);
    expect(await overlayOn(page)).toBe("");
  });
});
