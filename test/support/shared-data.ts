import { existsSync, readFileSync } from "node:fs";

const shared = new URL("../../../shared/", import.meta.url);
const data = new URL("data/", shared);

/** For `test.skipIf`. Under CI a `../shared` without its data is a fault, so those tests then run and fail. */
export const skipSharedData: boolean = !existsSync(data) && !(process.env.CI && existsSync(shared));

/** The text of a file in `../shared/data`. Call it inside a test that `skipSharedData` guards. */
export function readSharedData(name: string): string {
  return readFileSync(new URL(name, data), "utf8");
}
