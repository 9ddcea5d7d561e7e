// What `node --import` and `bun --preload` load.
import { isMainThread, parentPort } from "node:worker_threads";
import { INSIDE_ENGINE } from "../remote/session.ts";
import { type BunPlugin, runtimePlugin } from "./bun-plugin.ts";
import { installHooks } from "./node/install-hooks.ts";

const { Bun } = globalThis as { Bun?: { plugin(plugin: BunPlugin): void } };
// Node repeats a `--require` in the thread that runs the hooks.
const isHooksThread = !isMainThread && !parentPort;

if (Bun) Bun.plugin(runtimePlugin());
else if (!process.env[INSIDE_ENGINE] && !isHooksThread) installHooks();
