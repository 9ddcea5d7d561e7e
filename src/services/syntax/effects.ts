import { isBuiltin } from "node:module";
import type { CallExpression, Node } from "oxc-parser";
import { memo } from "../../model/memo.ts";
import { isOwnFile, packageRootOf } from "../../model/paths.ts";
import type { Project } from "../project.ts";
import { initializerOf, type Module } from "./module.ts";
import { keyOf, nameOf, withoutCasts } from "./nodes.ts";
import type { Binding } from "./scopes.ts";
import { declarationsOf, type Statement } from "./top-level-statements.ts";
import { callsBack, isDeferred, startOfChain, type Use, useOf } from "./use-of-name.ts";

/** What running a statement may do, with the project's functions that it calls. State is named as by the `stateOf` functions. */
export interface Effects {
  /** The state that its own code changes. */
  readonly changes: Set<string>;
  /** The state that the functions which it calls change. */
  readonly changesThrough: Set<string>;
  /** The state on which it makes a call whose result it drops, or which it hands to such a call. */
  readonly mayChange: Set<string>;
  /** The parameters, of its own functions, whose objects it changes. */
  readonly parameters: Set<string>;
  readonly globals: Set<string>;
  /** The first thing that it does to the world outside the program, such as `fetch`. */
  outside?: string;
  /** It reads `process.env` or a file, which the build's machine may lack. */
  readsMachine?: boolean;
}

/** The name of a top-level variable as state. */
export const stateOfName = (file: string, name: string): string => `${file}\0${name}`;
/** The name of all that a package holds, or a file that is loaded whole. */
export const stateOfFile = (file: string): string => packageRootOf(file) ?? file;
/** The name of a property of `globalThis`. Without one, of the built-in objects, which all code shares. */
export const stateOfGlobal = (name = ""): string => `global ${name}`;

const verbs = (list: string): RegExp => new RegExp(`^(?:${list.replaceAll(" ", "|")})(?![a-z])`);
/** The names of calls that change their object. */
export const MUTATOR: RegExp = verbs(
  "set add push unshift splice pop shift sort reverse fill delete clear extend config configure register use enable " +
    "disable install assign merge mixin defaults defineProperty defineProperties freeze Set",
);
const READER = verbs("parse safeParse validate assert invariant expect check log info warn error debug emit forEach");
const STARTER =
  /^(?:main|listen|connect|serve|mount|render|hydrate|start|run|bootstrap|launch|exit)$|^(?:start|serve)[A-Z]/;
const OUTSIDE = /^(?:fetch|setTimeout|setInterval|setImmediate|WebSocket|EventSource|BroadcastChannel|console)$/;
const PURE_MODULE = /^(?:node:)?(?:path|url|util|crypto|buffer|assert|events|querystring|zlib|module|os)(?:\/|$)/;

type Target =
  | { readonly is: "binding"; readonly module: Module; readonly binding: Binding; readonly path: readonly string[] }
  | { readonly is: "whole" | "global" | "node"; readonly name: string; readonly path: readonly string[] };

/** Works out from syntax which state a statement changes. It cannot see into a package, and goes by names there. */
export class EffectFinder {
  readonly #project: Project;
  readonly #isSliced: (file: string) => boolean;
  readonly #known = [new Map<Statement, Effects>(), new Map<Statement, Effects>()];
  readonly #runs = new WeakMap<Binding, Map<string, boolean>>();

  constructor(project: Project, isSliced: (file: string) => boolean) {
    this.#project = project;
    this.#isSliced = isSliced;
  }

  /** With `called`, the effects of the functions in the statement too. */
  of(module: Module, statement: Statement, called = false): Effects {
    const known = this.#known[Number(called)];
    if (known.has(statement)) return known.get(statement)!;
    const effects: Effects = {
      changes: new Set(),
      changesThrough: new Set(),
      mayChange: new Set(),
      parameters: new Set(),
      globals: new Set(),
    };
    known.set(statement, effects);
    for (const reference of statement.references) {
      if (!called && isDeferred(reference, (call, index) => this.#runsArgument(module, call, index))) continue;
      const use = useOf(reference);
      const target = this.#targetOf(module, reference, use.path);
      if (target) this.#note(effects, module, reference, target, use);
      // The method of `createApp(App).mount()` follows a call, and so is on no name's path.
      for (let node = reference.parent; node && /^(?:Member|Call|New)Expression/.test(node.type); node = node.parent)
        if (node.type === "CallExpression" && STARTER.test(calleeName(node.callee)))
          effects.outside ??= `${calleeName(node.callee)}()`;
    }
    return effects;
  }

  #note(effects: Effects, module: Module, reference: Node, target: Target, use: Use): void {
    const last = target.path.at(-1) ?? nameOf(reference) ?? "";
    const change = (into: Set<string>, path = target.path): void => this.#change(effects, into, { ...target, path });
    if (target.is === "global" && !(reference.parent!.type === "UnaryExpression" && use.is === "read"))
      effects.globals.add(target.name);
    if (target.is === "global" || target.is === "node") noteOutside(effects, target, use, last);
    if (use.is === "written") {
      // To assign to a local name changes no object.
      if (target.is !== "binding" || target.binding.topLevel || target.path.length > 0) change(effects.changes);
    } else if (use.is === "called") {
      const isMethod = target.path.length > 0;
      if (target.is === "binding" && !(isMethod && READER.test(last))) this.#call(effects, target);
      if (target.is !== "whole" && (target.is !== "binding" || !isMethod)) return;
      // Much that is named like a change makes a new value instead, as `z.set(…)` and `schema.extend(…)` do.
      const configures = target.is === "binding" ? last !== "extend" : use.args[0]?.type === "ObjectExpression";
      if (MUTATOR.test(last) && (use.dropped || configures)) change(effects.changes);
      else if (use.dropped && !READER.test(last)) change(effects.mayChange);
    } else if (use.is === "passed") {
      if (target.is === "binding" && this.#runsArgument(module, use.call, use.index)) this.#call(effects, target);
      const start = startOfChain(use.call.callee);
      const callee = start && this.#targetOf(module, start.reference, start.path);
      const name = calleeName(use.call.callee);
      if (callee?.is === "global" && /^(?:Object|Reflect)$/.test(callee.name)) {
        const key = use.call.arguments[1]?.type === "Literal" ? nameOf(use.call.arguments[1]) : "";
        if (use.index === 0 && MUTATOR.test(name)) change(effects.changes, [...target.path, key ?? ""]);
      } else if (callee?.is === "binding" && this.#changesArgument(callee, use.index)) change(effects.changesThrough);
      else if (callee?.is === "whole" && use.dropped && target.is !== "global" && !READER.test(name)) {
        if (MUTATOR.test(name) && (use.index === 0 || target.is === "whole")) change(effects.changes);
        else if (target.is === "whole") change(effects.mayChange);
      }
    }
  }

  #change(effects: Effects, into: Set<string>, target: Target, depth = 0): void {
    if (target.is === "whole") into.add(target.name);
    else if (target.is === "global") {
      const isRoot = /^(?:globalThis|global|self|window)$/.test(target.name);
      into.add(stateOfGlobal(isRoot && target.path.length === 1 ? target.path[0] : ""));
    } else if (target.is === "binding") {
      const { module, binding, path } = target;
      if (binding.topLevel) into.add(stateOfName(module.file, binding.name));
      if (binding.kind === "parameter") effects.parameters.add(binding.name);
      // `const proto = z.ZodString.prototype` is another name for a part of `z`.
      const start = binding.node.type === "VariableDeclarator" && binding.node.init && startOfChain(binding.node.init);
      const aliased = start && depth < 20 && this.#targetOf(module, start.reference, [...start.path, ...path]);
      if (aliased) this.#change(effects, into, aliased, depth + 1);
    }
  }

  #call(effects: Effects, target: Target & { is: "binding" }): void {
    for (const inner of this.#effectsOfCalling(target)) {
      if (inner === effects) continue;
      for (const state of [...inner.changes, ...inner.changesThrough]) effects.changesThrough.add(state);
      for (const name of inner.globals) effects.globals.add(name);
      if (inner.outside !== "console") effects.outside ??= inner.outside;
      effects.readsMachine ||= inner.readsMachine;
    }
  }

  #effectsOfCalling({ module, binding, path }: Target & { is: "binding" }): Effects[] {
    const value = withoutCasts(initializerOf(binding) ?? binding.node);
    // The methods of a schema or a definition are not the functions that were given to make it.
    if (!binding.topLevel || (path.length > 0 && value.type === "CallExpression")) return [];
    return declarationsOf(module, binding).map((statement) => this.of(module, statement, true));
  }

  /** One of the project's own functions does if it calls that parameter, as `each(list, visit)` does. */
  #runsArgument(module: Module, call: CallExpression, index: number, depth = 0): boolean {
    if (callsBack(call)) return true;
    const start = depth < 5 ? startOfChain(call.callee) : undefined;
    const callee = start && this.#targetOf(module, start.reference, start.path);
    if (callee?.is !== "binding" || callee.path.length > 0) return false;
    // Functions that hand callbacks to each other would be searched once for each path to them.
    const known = memo(this.#runs, callee.binding, () => new Map<string, boolean>());
    return memo(known, `${index} ${depth}`, () => this.#runsParameter(callee, index, depth));
  }

  #runsParameter(callee: Target & { is: "binding" }, index: number, depth: number): boolean {
    const value = withoutCasts(initializerOf(callee.binding) ?? callee.binding.node);
    const parameter = "params" in value ? value.params[index] : undefined;
    if (!parameter) return false;
    const runs = (inner: CallExpression, at: number): boolean =>
      this.#runsArgument(callee.module, inner, at, depth + 1);
    return declarationsOf(callee.module, callee.binding).some(({ references }) =>
      references.some((reference) => {
        const binding = callee.module.references.get(reference);
        if (binding?.kind !== "parameter" || binding.name !== nameOf(parameter)) return false;
        const use = useOf(reference);
        const isRun =
          use.path.length === 0 && (use.is === "called" || (use.is === "passed" && runs(use.call, use.index)));
        return isRun && !isDeferred(reference, runs, value);
      }),
    );
  }

  #changesArgument(callee: Target & { is: "binding" }, index: number): boolean {
    const { module, binding, path } = callee;
    const value = withoutCasts(initializerOf(binding) ?? binding.node);
    const changed = this.#effectsOfCalling(callee).flatMap(({ parameters }) => [...parameters]);
    if (path.length > 0 || !("params" in value)) return changed.length > 0;
    const parameter = value.params[index] ?? value.params.at(-1);
    const words = parameter ? module.text.slice(parameter.start, parameter.end).split(/[^\w$]+/) : [];
    return changed.some((name) => words.includes(name));
  }

  /** What a name and the keys after it lead to, through imports and namespaces. */
  #targetOf(module: Module, reference: Node, path: readonly string[]): Target | undefined {
    const { resolver, graph, modules } = this.#project;
    const binding = module.references.get(reference);
    if (!binding) return { is: "global", name: nameOf(reference)!, path };
    const { imported } = binding;
    if (!imported) return { is: "binding", module, binding, path };
    const file = resolver.resolve(module.file, imported.source);
    if (!file) return isBuiltin(imported.source) ? { is: "node", name: imported.source, path } : undefined;
    let origin = this.#isSliced(file) ? graph.originOf(file, imported.name) : ({ is: "opaque", file } as const);
    for (; origin?.is === "namespace" && path.length > 0 && this.#isSliced(origin.file); path = path.slice(1))
      origin = graph.originOf(origin.file, path[0]);
    if (!origin || isOwnFile(origin.file)) return undefined;
    if (origin.is === "opaque" || !this.#isSliced(origin.file))
      return { is: "whole", name: stateOfFile(origin.file), path };
    const home = origin.is === "local" ? modules.tryGet(origin.file) : undefined;
    const declared = origin.is === "local" && home?.topLevel.get(origin.name);
    return declared ? { is: "binding", module: home!, binding: declared, path } : undefined;
  }
}

const calleeName = (callee: Node): string => keyOf(callee) ?? nameOf(callee) ?? "";

function noteOutside(effects: Effects, { name, path }: Target & { name: string }, use: Use, last: string): void {
  const isProcess = /^(?:node:)?process$/.test(name);
  if (isProcess && path[0] === "env") effects.readsMachine ||= use.is !== "written";
  else if (/^(?:node:)?fs(?:\/|$)/.test(name) && /^(?:read|exists|stat)/.test(last)) effects.readsMachine = true;
  else if (isProcess || OUTSIDE.test(name) || (isBuiltin(name) && !PURE_MODULE.test(name) && name !== "Buffer"))
    if ((effects.outside ?? "console") === "console") effects.outside = name;
}
