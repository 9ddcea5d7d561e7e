// Serves the workload in the working directory, edits it 50 times, and prints what that took as JSON.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import literals from "unplugin-literals/vite";
import { createServer } from "vite";
import { medians } from "./measure.mjs";
import { firstValue, modulePath, MODULES, moduleText } from "./workload.mjs";

const server = await createServer({
  configFile: false,
  logLevel: "error",
  plugins: [literals()],
  server: { middlewareMode: true, ws: false },
});
const request = (index) => server.environments.client.transformRequest(`/src/${modulePath(index)}`);
// The compiler may write 1000 as 1e3.
const servedValue = async (index) => Number(/describe = \(id = (\w+)/.exec((await request(index)).code)[1]);
const opening = performance.now();
await Promise.all(Array.from({ length: MODULES }, (_, index) => request(index)));
const cold = performance.now() - opening;
await setTimeout(1000);

const edits = [];
for (let edit = 1; edit <= 50; edit++) {
  const index = (edit * 37) % MODULES;
  const seen = once(server.watcher, "change");
  const start = performance.now();
  writeFileSync(`src/${modulePath(index)}`, moduleText("bare", index, edit));
  await seen;
  while ((await servedValue(index)) !== firstValue(index, edit)) {
    if (performance.now() - start > 10_000) throw new Error("the dev server kept an old result");
    await setTimeout(1);
  }
  edits.push({ wall: performance.now() - start });
}
await server.close();
console.log(JSON.stringify({ cold, edit: medians(edits).wall }));
