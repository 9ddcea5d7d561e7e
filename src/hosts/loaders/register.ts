// What `node --import` and `bun --preload` load.
import { INSIDE_ENGINE } from "../remote/session.ts";
import { type BunPlugin, runtimePlugin } from "./bun-plugin.ts";
import { installHooks } from "./node/install-hooks.ts";

const { Bun } = globalThis as { Bun?: { plugin(plugin: BunPlugin): void } };

if (Bun) Bun.plugin(runtimePlugin());
else if (!process.env[INSIDE_ENGINE]) installHooks();
