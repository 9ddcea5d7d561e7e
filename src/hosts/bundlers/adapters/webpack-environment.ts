import path from "node:path";
import type { Compilation, Compiler } from "webpack";
import { logCaught } from "../../../model/debug.ts";
import type { Environment, HostResolver, Resolution } from "../../../model/environment.ts";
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

/** The options of each of Rspack's native plugins with a name. Undefined under webpack. */
function builtInOptions<T>(compiler: Compiler, plugin: string): T[] | undefined {
  const all = (compiler as { __internal__builtinPlugins?: { name: string; options: T }[] }).__internal__builtinPlugins;
  return all?.filter(({ name }) => name === plugin).map(({ options }) => options);
}

function definitionsOf(compiler: Compiler, compilation: Compilation): Definitions[] {
  const builtIn = builtInOptions<Definitions>(compiler, "DefinePlugin");
  if (builtIn) return builtIn;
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
        // A replacement changes `resource` alone. There a NUL marks a `?` or `#` that is part of the path.
        const resource = (module as { resource?: string } | undefined)?.resource ?? "";
        const name = resource.replace(/(?<!\0)[?#][^]*/, "").replaceAll("\0", "");
        const file = path.isAbsolute(name) && name;
        resolve(file ? { file } : module instanceof compiler.webpack.ExternalModule ? "external" : "virtual");
      });
    });
}

interface ResolveData {
  request: string;
  context: string;
  contextInfo: { issuer: string };
  createData?: { resource: string; request: string; userRequest: string };
}

/** The options of a `NormalModuleReplacementPlugin`. */
interface ModuleReplacement {
  readonly resourceRegExp: RegExp;
  readonly newResource: string | ((data: ResolveData) => unknown);
}

/** Rspack offers only its resolver. Its `NormalModuleReplacementPlugin` is native, and acts before and after that. */
export function plainResolver(compiler: Compiler): HostResolver {
  const resolve = ({ context, request }: ResolveData): Promise<Resolution> =>
    new Promise((done) => {
      const resolver = compiler.resolverFactory.get("normal", { dependencyType: "esm" });
      resolver.resolve({}, context, request, {}, (error, _, found) => {
        if (error) done(void logCaught(`resolving "${request}" with Rspack`, error));
        else done(found?.path ? { file: found.path } : "virtual");
      });
    });
  return async (request, issuer) => {
    const replacements = builtInOptions<ModuleReplacement>(compiler, "NormalModuleReplacementPlugin") ?? [];
    const data: ResolveData = { request, context: path.dirname(issuer), contextInfo: { issuer } };
    for (const { resourceRegExp, newResource } of replacements) {
      if (data.request.search(resourceRegExp) < 0) continue;
      if (typeof newResource === "string") data.request = newResource;
      else newResource(data);
    }
    const found = await resolve(data);
    if (typeof found !== "object") return found;
    const made = (data.createData = { resource: found.file, request: found.file, userRequest: found.file });
    for (const { resourceRegExp, newResource } of replacements) {
      if (made.resource.search(resourceRegExp) < 0) continue;
      if (typeof newResource === "string") made.resource = path.resolve(path.dirname(made.resource), newResource);
      else newResource(data);
    }
    return { file: made.resource };
  };
}
