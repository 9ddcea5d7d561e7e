import path from "node:path";
import type { Compilation, Compiler } from "webpack";
import { logCaught } from "../../../model/debug.ts";
import type { Environment, HostResolver } from "../../../model/environment.ts";
import { plainAliases } from "../plugin.ts";

type Definitions = Record<string, unknown>;
type Factory = Compilation["params"]["normalModuleFactory"];

/** What the code of a compilation sees. Each `DefinePlugin` must have met the compilation by now. */
export function environmentOf(compiler: Compiler, compilation: Compilation): Environment {
  const { alias, conditionNames = [] } = compiler.options.resolve;
  return {
    aliases: plainAliases(Object.entries(alias || {})),
    conditions: conditionNames,
    define: Object.fromEntries(definitionsOf(compiler, compilation).flatMap((each) => flatten(each, ""))),
  };
}

function definitionsOf(compiler: Compiler, compilation: Compilation): Definitions[] {
  const builtIn = (compiler as { __internal__builtinPlugins?: { name: string; options: Definitions }[] })
    .__internal__builtinPlugins;
  if (builtIn) return builtIn.filter(({ name }) => name === "DefinePlugin").map(({ options }) => options);
  const { DefinePlugin } = compiler.webpack;
  const merged = DefinePlugin.getCompilationHooks?.(compilation).definitions.call({});
  if (merged) return [merged];
  // An older webpack has no list of them.
  const { plugins, optimization } = compiler.options;
  const own = plugins.flatMap((plugin) => (plugin instanceof DefinePlugin ? [plugin.definitions] : []));
  return [optimization.nodeEnv ? { "process.env.NODE_ENV": JSON.stringify(optimization.nodeEnv) } : {}, ...own];
}

const isTable = (value: unknown): value is Definitions =>
  typeof value === "object" && !!value && Object.getPrototypeOf(value) === Object.prototype;

/** A table defines itself, and each of its keys. */
function flatten(definitions: Definitions, prefix: string): [string, string][] {
  return Object.entries(definitions)
    .flatMap(([key, value]) => [
      [prefix + key, codeOf(value, prefix + key)] as [string, string],
      ...(isTable(value) ? flatten(value, `${prefix}${key}.`) : []),
    ])
    .filter(([key]) => /^(?:typeof )?[a-z_$][\w$]*(?:\.[a-z_$][\w$]*)*$/i.test(key));
}

function codeOf(value: unknown, key: string): string {
  if (Array.isArray(value)) return `[${value.map((each) => codeOf(each, key))}]`;
  if (isTable(value))
    return `{${Object.entries(value).map(([name, each]) => `${JSON.stringify(name)}:${codeOf(each, key)}`)}}`;
  // A `runtimeValue` may differ from module to module.
  if (typeof value === "object" && value && !(value instanceof RegExp))
    return `import.meta.global(${JSON.stringify(key)})`;
  return typeof value === "bigint" ? `${value}n` : String(value);
}

/** webpack's module factory knows of externals and of `NormalModuleReplacementPlugin` too. */
export function factoryResolver(compiler: Compiler, factory: Factory): HostResolver {
  class Import extends compiler.webpack.dependencies.ModuleDependency {
    override get category(): string {
      return "esm";
    }
  }
  return (specifier, issuer) =>
    new Promise((resolve) => {
      const contextInfo = { issuer, issuerLayer: null, compiler: compiler.name };
      const request = { context: path.dirname(issuer), contextInfo, dependencies: [new Import(specifier)] };
      factory.create(request as never, (error, result) => {
        if (error) return resolve(void logCaught(`resolving "${specifier}" with webpack`, error));
        const module = result?.module;
        const file = (module as { resourceResolveData?: { path?: string } } | undefined)?.resourceResolveData?.path;
        resolve(file ? { file } : module instanceof compiler.webpack.ExternalModule ? "external" : "virtual");
      });
    });
}

/** Rspack offers only its resolver. */
export function plainResolver(compiler: Compiler): HostResolver {
  return (specifier, importer) =>
    new Promise((resolve) => {
      const resolver = compiler.resolverFactory.get("normal", { dependencyType: "esm" });
      resolver.resolve({}, path.dirname(importer), specifier, {}, (error, _, request) => {
        if (error) resolve(void logCaught(`resolving "${specifier}" with Rspack`, error));
        else resolve(request?.path ? { file: request.path } : "virtual");
      });
    });
}
