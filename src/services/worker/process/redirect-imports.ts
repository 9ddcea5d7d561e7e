import Module, { register } from "node:module";
import { pathToFileURL } from "node:url";
import { logCaught } from "../../../model/debug.ts";
import { isPlainJavaScript } from "../../../model/file-types.ts";
import { slashed } from "../../../model/paths.ts";
import type { Redirect } from "../protocol.ts";

type Load = (specifier: string, parent?: { filename?: string }, ...rest: unknown[]) => unknown;

/** By importer and specifier. False is an empty module. */
const targets = new Map<string, string | false>();
const failed = new Set<string>();
const keyOf = ({ importer, specifier }: Pick<Redirect, "importer" | "specifier">): string =>
  `${importer}\0${specifier}`;
const asModule = (code: string): string => `data:text/javascript,${encodeURIComponent(code)}`;

/** Has Node follow the program's imports inside packages. Gives those where it keeps its own file, as the program's does not load. */
export async function redirectImports(redirects: readonly Redirect[]): Promise<Redirect[]> {
  const fresh = redirects.filter((each) => !targets.has(keyOf(each)) && each.file !== undefined);
  lead(fresh, ({ file }) => file!);
  // Node remembers a failure, so each file is tried before those that import it.
  for (const redirect of fresh.reverse()) {
    const { file, forNode } = redirect;
    if (!file || !forNode || file.endsWith(".json")) continue;
    try {
      if (!isPlainJavaScript(file)) throw new Error("it is not JavaScript");
      await import(pathToFileURL(file).href);
    } catch (error) {
      logCaught(`importing ${file}`, error);
      failed.add(keyOf(redirect));
      lead([redirect], () => forNode);
    }
  }
  return redirects.filter((each) => each.file === undefined || failed.has(keyOf(each)));
}

function lead(redirects: readonly Redirect[], targetOf: (redirect: Redirect) => string | false): void {
  if (redirects.length === 0) return;
  if (targets.size === 0) leadRequire();
  const urls: Record<string, string> = {};
  for (const redirect of redirects) {
    const target = targetOf(redirect);
    targets.set(keyOf(redirect), target);
    urls[`${pathToFileURL(redirect.importer).href} ${redirect.specifier}`] = target
      ? pathToFileURL(target).href
      : asModule("export default {};");
  }
  // The hook that is registered last is asked first.
  register(
    asModule(`const urls = ${JSON.stringify(urls)};
export const resolve = (specifier, context, next) => next(urls[context.parentURL + " " + specifier] ?? specifier, context);`),
  );
}

/** Node 20 has no hook for `require`. */
function leadRequire(): void {
  const loader = Module as unknown as { _load: Load };
  const load = loader._load;
  loader._load = function (specifier, parent, ...rest) {
    const target = targets.get(keyOf({ importer: slashed(parent?.filename ?? ""), specifier }));
    return target === false ? {} : load.call(this, target ?? specifier, parent, ...rest);
  };
}
