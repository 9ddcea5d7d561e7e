import type { Engine } from "unplugin-literals/api";
import { listing, readSource } from "./listing.ts";
import type { Chapter } from "./model.ts";
import { type Entry, OUTLINE } from "./outline.ts";
import { emittedOf } from "./results.ts";

/**
 * Each example with the code that the engine emits for it. A bad literal is no error here: literals() reports it
 * when the page imports the example, and a second error would cover that one's overlay.
 */
export function loadChapters(engine: Engine, root: string): Promise<Chapter[]> {
  const read = (file: string): Promise<string> => readSource(root, file);

  async function chapter({ example, definitions = [], ...words }: Entry): Promise<Chapter> {
    const file = `examples/${example}`;
    const source = await read(file);
    const { marks, ...output } = await emittedOf(file, source, await engine.transform(file, source));
    return {
      ...words,
      ...output,
      source: await listing(file, source, marks),
      definitions: await Promise.all(
        definitions.map((name) => `definitions/${name}`).map(async (each) => listing(each, await read(each))),
      ),
    };
  }

  return Promise.all(OUTLINE.map(chapter));
}
