import type { Environment } from "../../model/environment.ts";

/** What `unplugin-literals/next` adds to the loader's options, under `host`. */
export interface HostOptions {
  /** The process whose workers share an engine. */
  readonly owner: number;
  /** When the run began. As an option, it keeps a cache from an earlier run from standing in for a check. */
  readonly started: number;
  /** Set when files may change during the run. It is a folder that the host watches. */
  readonly stampIn?: string;
  readonly environment: Environment;
}
