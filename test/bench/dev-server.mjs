// Serves the workload in the working directory, edits it 500 times, and prints what that took as JSON.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import literals from "unplugin-literals/vite";
import { createServer } from "vite";
import { median, memoryOf } from "./measure.mjs";
import { modulePath, moduleText } from "./workload.mjs";

const server = await createServer({
  configFile: false,
  logLevel: "error",
  plugins: [literals()],
  server: { middlewareMode: true, ws: false },
});
const request = (index) => server.environments.client.transformRequest(`/src/${modulePath(index)}`);
const firstId = async (index) => Number(/id0 = (\w+)/.exec((await request(index)).code)[1]);
await Promise.all(Array.from({ length: 1000 }, (_, index) => request(index)));
await setTimeout(1000);

const times = [];
const memory = {};
for (let edit = 1; edit <= 500; edit++) {
  const index = (edit * 37) % 1000;
  const seen = once(server.watcher, "change");
  const start = performance.now();
  writeFileSync(`src/${modulePath(index)}`, moduleText("bare", index, edit));
  await seen;
  while ((await firstId(index)) !== 1000 + index * 20 + edit * 1_000_000) {
    if (performance.now() - start > 10_000) throw new Error("the dev server kept an old result");
    await setTimeout(1);
  }
  times.push(performance.now() - start);
  if (edit === 10 || edit === 500) memory[edit] = memoryOf(process.pid);
}
await server.close();
console.log(JSON.stringify({ edit: median(times), memory }));
