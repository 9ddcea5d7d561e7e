import { expect, test } from "vitest";
import { check } from "../cli/support.ts";
import { blocksOf } from "../docs/pages.ts";
import { project, tsconfig } from "../support/project.ts";
import { describeWithTools, install } from "./templates.ts";

describeWithTools("the manual's components", () =>
  test("have the errors that they state, and no others", () => {
    const files = blocksOf("docs/components.md").map(({ text }) => [/src\/\w+\.\w+/.exec(text)![0], text]);
    const stated = files.flatMap(([file, text]) =>
      text.split("\n").flatMap((line, index) => {
        const message = /error: (.+?)(?: -->)?$/.exec(line)?.[1];
        return message ? `${file}:${index + 1} ${message}` : [];
      }),
    );
    // Astro itself is among the hosts' tools, and declares the elements.
    const elements = "declare namespace JSX { interface IntrinsicElements { [name: string]: any } }";
    const config = tsconfig({ jsx: "preserve", jsxFactory: undefined }, { include: ["src"] });
    const { stdout } = check(
      install(project({ ...Object.fromEntries(files), "src/jsx.d.ts": elements, "tsconfig.json": config })),
    );
    const found = stdout.match(/^\S.*/gm)!.map((line) => line.replace(/\((\d+),\d+\): error TS\d+:([^:]*).*/, ":$1$2"));
    expect(stated).toHaveLength(3);
    expect(found.sort()).toEqual(stated.sort());
  }),
);
