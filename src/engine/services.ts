import { DEFAULT_TIMEOUT } from "../model/limits.ts";
import type { Checker } from "../services/checker/index.ts";
import type { Services } from "../services/compile-context.ts";
import { Project, type ProjectSettings } from "../services/project.ts";
import { DefinitionLoader } from "../services/worker/definition-loader.ts";
import { Worker } from "../services/worker/worker.ts";
import { compileDefinition } from "./compile.ts";

/** What a host says of its project and of itself. */
export interface EngineSettings extends ProjectSettings {
  readonly timeout?: number;
  /** Work out what each result rests on, and keep it until that changes. */
  readonly watch?: boolean;
  /** The engine serves one build and is then dropped. */
  readonly singleBuild?: boolean;
  /** For the test that compares type hints with the checker's own answers. */
  readonly typeHints?: boolean;
}

/** The services as their owner has them. */
export interface OwnedServices extends Services {
  /** Undefined until a file has needed types. */
  readonly startedChecker: Checker | undefined;
  /** Ends the checker and the worker. They start again if they are used again. */
  close(): Promise<void>;
}

/** Makes the services of one engine. No process starts until it is needed. */
export function createServices(settings: EngineSettings): OwnedServices {
  const { timeout = DEFAULT_TIMEOUT, singleBuild = false, typeHints = true } = settings;
  const project = new Project(settings);
  let checker: Checker | undefined;
  let loading: Promise<Checker> | undefined;
  const startChecker = (): Promise<Checker> =>
    (loading ??= import("../services/checker/index.ts").then(
      (module) => (checker = new module.Checker(project, singleBuild)),
    ));
  const servicesOf = (worker: Worker, compilesAll: boolean): Services => {
    const services: Services = {
      project,
      worker,
      definitions: new DefinitionLoader(
        project,
        worker,
        ({ file, text }, within, loading, dependencies) =>
          compileDefinition({ file, text, services, within, loading, dependencies, loads: new Map() }),
        async (file, code) => (await startChecker()).transpile(file, code),
        () => checker?.projectFiles() ?? [],
      ),
      typeHints,
      compilesAll,
      checker: startChecker,
      get confined() {
        return confined;
      },
    };
    return services;
  };
  // The audit compiles only the files that it has a complaint about.
  const confined = servicesOf(new Worker(timeout, true), false);
  const plain = servicesOf(new Worker(timeout), !settings.watch || !settings.checksOnly);
  const close = async (): Promise<void> => {
    checker?.close();
    for (const { definitions } of [plain, confined]) definitions.close();
    await Promise.all([plain.worker.close(), confined.worker.close()]);
  };
  return Object.defineProperty(Object.assign(plain, { close }), "startedChecker", {
    get: () => checker,
  }) as OwnedServices;
}
