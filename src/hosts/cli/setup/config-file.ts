import MagicString from "magic-string";
import {
  type ArrayExpression,
  type Expression,
  type Node,
  type ObjectExpression,
  type ObjectProperty,
  parseSync,
  type Program,
  visitorKeys,
} from "oxc-parser";

/** Says why a config cannot be edited safely, in words that follow "as". */
export class CannotEdit extends Error {}

/** A node and all that it holds. `enter` can keep the walk out of a node's children. */
export function* nodesIn(node: Node, enter: (node: Node) => boolean = () => true): Generator<Node> {
  yield node;
  if (!enter(node)) return;
  for (const key of visitorKeys[node.type] ?? [])
    for (const child of [Reflect.get(node, key)].flat()) if (child) yield* nodesIn(child, enter);
}

/** The text of a string literal. */
export const stringOf = (node: Node | null | undefined): string | undefined =>
  node?.type === "Literal" && typeof node.value === "string" ? node.value : undefined;

/** A property's name. Undefined when it is computed. */
export const keyOf = ({ key, computed }: Pick<ObjectProperty, "key" | "computed">): string | undefined =>
  key.type === "Identifier" && !computed ? key.name : stringOf(key);

/** The property that gives an object's key its value, unless a spread after it does. */
export const propertyOf = ({ properties }: ObjectExpression, key: string): ObjectProperty | undefined =>
  properties.findLast((each): each is ObjectProperty => each.type === "Property" && keyOf(each) === key);

/** The module that a node imports, re-exports or requires. */
export function sourceOf(node: Node): string | undefined {
  if (node.type === "CallExpression")
    return node.callee.type === "Identifier" && node.callee.name === "require"
      ? stringOf(node.arguments[0])
      : undefined;
  return "source" in node ? stringOf(node.source) : undefined;
}

/** A script or a JSON file, parsed. Edits only insert or replace small parts, so comments and layout stay. */
export class ConfigFile {
  readonly name: string;
  readonly program: Program;
  readonly nodes: readonly Node[];
  readonly isJson: boolean;
  /** The text that the nodes' positions refer to. */
  readonly text: string;
  readonly edits: MagicString;
  readonly #bom: string;
  readonly #newline: string;
  readonly #quote: string;

  /** Throws `CannotEdit` for a syntax error. */
  constructor(name: string, text: string) {
    this.name = name;
    this.isJson = name.endsWith(".json");
    this.#bom = text.startsWith("\uFEFF") ? "\uFEFF" : "";
    this.#newline = text.includes("\r\n") ? "\r\n" : "\n";
    const body = text.slice(this.#bom.length);
    // JSON with comments is an expression of JavaScript.
    this.text = this.isJson ? `(${body}\n)` : body;
    const { program, errors } = parseSync(this.isJson ? "json.js" : name, this.text);
    if (errors.length > 0) throw new CannotEdit(`it does not parse (${errors[0].message})`);
    this.program = program;
    this.nodes = [...nodesIn(program)];
    this.edits = new MagicString(this.text);
    const string = this.nodes.find((node) => stringOf(node) !== undefined);
    this.#quote = string ? this.text[string.start] : '"';
  }

  /** A string in the file's own quotes. */
  string(value: string): string {
    const json = JSON.stringify(value);
    return this.#quote === '"' || /['"]/.test(value) ? json : `'${json.slice(1, -1)}'`;
  }

  /** A property's name as the file must spell it. */
  key(name: string): string {
    return this.isJson ? this.string(name) : name;
  }

  /** Each mention of a name. */
  mentions(name: string): Node[] {
    return this.nodes.filter((node) => node.type === "Identifier" && node.name === name);
  }

  /** The names under which the file imports a module. */
  namesOf(source: string): string[] {
    return this.nodes.flatMap((node) => {
      if (node.type === "ImportDeclaration" && sourceOf(node) === source)
        return node.specifiers.map(({ local }) => local.name);
      const requires = node.type === "VariableDeclarator" && node.init && sourceOf(node.init) === source;
      return requires && node.id.type === "Identifier" ? node.id.name : [];
    });
  }

  /** Adds an element or a property, on a line of its own where the others have one. */
  insert(list: ArrayExpression | ObjectExpression, code: string, where: "first" | "last" = "first"): void {
    const items = (list.type === "ArrayExpression" ? list.elements : list.properties).filter((item) => item !== null);
    const inside = this.text.slice(list.start + 1, items[0]?.start ?? list.end - 1);
    const [, rest, indent] = /^([^\r\n]*)\r?\n(?:[ \t]*\r?\n)*([ \t]*)/.exec(inside) ?? [];
    const comma = items.length > 0 || !this.isJson ? "," : "";
    if (where === "last" && items.length > 0) {
      const gap = indent === undefined ? " " : this.#newline + indent;
      this.edits.appendLeft(items.at(-1)!.end, `,${gap}${code}`);
    } else if (indent !== undefined) {
      // A comment after the bracket stays on its line, unless it goes on below.
      const at = list.start + 1 + (rest.includes("/*") ? 0 : rest.length);
      const deeper = items.length === 0 && inside.trim() === "" ? "  " : "";
      this.edits.appendLeft(at, `${this.#newline}${indent}${deeper}${code}${comma}`);
    } else if (items.length > 0) this.edits.appendLeft(items[0].start, `${code}, `);
    else this.edits.appendLeft(list.start + 1, list.type === "ArrayExpression" ? code : ` ${code} `);
  }

  /** Puts text around an expression. */
  wrap({ start, end }: Expression, before: string, after: string): void {
    this.edits.appendLeft(start, before).prependRight(end, after);
  }

  /** Imports or requires a module's default export after the file's other imports. Gives its name. */
  addImport(source: string): string {
    let name = "literals";
    while (this.mentions(name).length > 0) name += "Plugin";
    const { body } = this.program;
    const isModule = body.some(({ type }) => /^(?:Import|Export(?:Default|Named|All))Declaration$/.test(type));
    const first = body.findIndex(
      (statement) => !("directive" in statement && statement.directive) && ![...nodesIn(statement)].some(sourceOf),
    );
    // A statement that requires something may also be the config itself.
    const last = body
      .slice(0, first < 0 ? undefined : first)
      .findLast(
        (each) =>
          each.type === "ImportDeclaration" ||
          ("directive" in each && each.directive) ||
          (!isModule && isRequire(each)),
      );
    const model = last ?? body.at(-1);
    const semicolon = !model || this.text[model.end - 1] === ";" ? ";" : "";
    const from = this.string(source);
    const line = (isModule ? `import ${name} from ${from}` : `const ${name} = require(${from})`) + semicolon;
    if (last) {
      const rest = /^[ \t]*(?:\/\/[^\r\n]*)?/.exec(this.text.slice(last.end))![0];
      const isLineEnd = /^\r?\n/.test(this.text.slice(last.end + rest.length));
      this.edits.appendLeft(last.end + rest.length, this.#newline + line + (isLineEnd ? "" : this.#newline));
    } else {
      // `// @ts-check` must stay on top, and a doc comment with its statement.
      const top = /^(?:(?:#!|\/\/)[^\n]*\n)*/.exec(this.text)![0];
      this.edits.appendLeft(top.length, line + this.#newline.repeat(2));
    }
    return name;
  }

  /** The edited text. */
  toString(): string {
    const text = this.edits.toString();
    return this.#bom + (this.isJson ? text.slice(1, -2) : text);
  }
}

const isRequire = (statement: Node): boolean =>
  statement.type === "VariableDeclaration" &&
  statement.declarations.every(({ init }) => init && sourceOf(init.type === "MemberExpression" ? init.object : init));
