// The plugin removes every import of this module, so it runs only where the plugin is missing.

interface Host {
  readonly Bun?: unknown;
  readonly Deno?: unknown;
  readonly __NUXT__?: unknown;
  readonly __NEXT_DATA__?: unknown;
  readonly __next_f?: unknown;
  readonly document?: unknown;
  readonly process?: {
    readonly argv?: readonly string[];
    readonly env?: Readonly<Record<string, string | undefined>>;
    readonly versions?: { readonly node?: string };
  };
}

function cureFor(host: Host): string {
  const { argv = [], env = {}, versions } = host.process ?? {};
  const isRunBy = (name: string): boolean => new RegExp(`[\\\\/](?:${name})(?:[\\\\/.]|$)`).test(argv[1] ?? "");
  if (host.__NEXT_DATA__ || host.__next_f || env.NEXT_RUNTIME || isRunBy("node_modules.next"))
    return 'Wrap your Next.js config in the function from "unplugin-literals/next"';
  if (env.VITEST) return 'Add the plugin from "unplugin-literals/vite" to your Vitest config';
  if (env.JEST_WORKER_ID) return 'Set "unplugin-literals/jest" as the transform for TypeScript in your Jest config';
  if (host.__NUXT__ || isRunBy("nuxt|nuxi|@nuxt|\\.output"))
    return 'Add "unplugin-literals/nuxt" to the modules of your Nuxt config';
  if (isRunBy("astro")) return 'Add the integration from "unplugin-literals/astro" to your Astro config';
  if (host.Bun)
    return 'Preload "unplugin-literals/register" in bunfig.toml, or give Bun.build the plugin from "unplugin-literals/bun"';
  if (host.Deno) return 'Import "unplugin-literals/register", and then your program with import()';
  const bundler = "add the plugin for your bundler, such as unplugin-literals/vite";
  if (versions?.node && !host.document)
    return `Run node with --import unplugin-literals/register, compile with "literals build" in place of tsc, or ${bundler}`;
  return `To cure that, ${bundler}`;
}

throw new Error(
  'import "unplugin-literals/use" ran without the unplugin-literals plugin, so no literal was checked or converted. ' +
    `${cureFor(globalThis as Host)}. If the plugin is there, check that its include and exclude options cover this file.`,
);

export {};
