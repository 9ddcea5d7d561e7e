import type { Expression, Node, ObjectExpression } from "oxc-parser";
import { CannotEdit, type ConfigFile, nodesIn, propertyOf } from "./config-file.ts";

const COMPUTED = "its config is computed";

const isFunction = ({ type }: Node): boolean =>
  /^(?:ArrowFunctionExpression|Function(?:Expression|Declaration))$/.test(type);

/** What a config file exports, or the whole of a JSON file. */
export function exportedBy({ program, isJson, text }: ConfigFile): Node {
  const found = program.body.flatMap((statement): Node | Node[] => {
    if (statement.type === "ExportDefaultDeclaration") return statement.declaration;
    if (statement.type !== "ExpressionStatement") return [];
    const { expression } = statement;
    if (isJson) return expression;
    if (expression.type !== "AssignmentExpression") return [];
    return text.slice(expression.left.start, expression.left.end) === "module.exports" ? expression.right : [];
  });
  if (found.length !== 1) throw new CannotEdit("it has no plain default export");
  return found[0];
}

/** An expression without its parentheses and casts. A constant stands for its value. */
export function valueOf(file: ConfigFile, node: Node): Node {
  if (
    node.type === "ParenthesizedExpression" ||
    node.type === "TSAsExpression" ||
    node.type === "TSSatisfiesExpression"
  )
    return valueOf(file, node.expression);
  if (node.type !== "Identifier") return node;
  const isNamed = (id: Node | null): boolean => id?.type === "Identifier" && id.name === node.name;
  const values = file.nodes.flatMap((each): (Node | null)[] => {
    if (each.type === "FunctionDeclaration") return isNamed(each.id) ? [each] : [];
    if (each.type !== "VariableDeclaration") return [];
    return each.declarations.filter(({ id }) => isNamed(id)).map(({ init }) => (each.kind === "const" ? init : null));
  });
  const isShadowed = file.nodes.some(
    (each) => "params" in each && each.params.some((parameter) => [...nodesIn(parameter)].some(isNamed)),
  );
  const [value] = values;
  const isCircular = !!value && !isFunction(value) && value.end > node.start;
  return values.length === 1 && value && !isShadowed && !isCircular ? valueOf(file, value) : node;
}

/** Each object that a config may turn out to be: through `defineConfig`, functions, lists and conditions. */
export function objectsOf(file: ConfigFile, start: Node): ObjectExpression[] {
  const found = new Set<ObjectExpression>();
  const seen = new Set<Node>();
  const visit = (given: Node | null | undefined): void => {
    const node = given && valueOf(file, given);
    if (!node) throw new CannotEdit(COMPUTED);
    if (seen.has(node)) return;
    seen.add(node);
    if (node.type === "ObjectExpression") found.add(node);
    else if (node.type === "ArrayExpression") node.elements.forEach(visit);
    else if (node.type === "ConditionalExpression") [node.consequent, node.alternate].forEach(visit);
    else if (
      node.type === "CallExpression" &&
      node.callee.type === "Identifier" &&
      /^define\w*(?:Config|Project)$/.test(node.callee.name)
    )
      visit(node.arguments[0]);
    else if (isFunction(node)) {
      const body = Reflect.get(node, "body") as Node;
      if (body.type !== "BlockStatement") return visit(body);
      for (const inner of nodesIn(body, (each) => !isFunction(each)))
        if (inner.type === "ReturnStatement") visit(inner.argument);
    } else throw new CannotEdit(COMPUTED);
  };
  visit(start);
  if (found.size === 0) throw new CannotEdit(COMPUTED);
  return [...found];
}

/** The value of an object's key. Throws where a spread or an assignment could give it another. */
export function settingOf(file: ConfigFile, object: ObjectExpression, key: string): Expression | undefined {
  const property = propertyOf(object, key);
  const mayHaveIt = (spread: Node): boolean => {
    const value = valueOf(file, spread);
    return value.type !== "ObjectExpression" || !!settingOf(file, value, key);
  };
  const after = object.properties.filter(({ start }) => start > (property?.start ?? -1));
  if (after.some((each) => each.type === "SpreadElement" && mayHaveIt(each.argument)))
    throw new CannotEdit(`a spread may set its ${key}`);
  const isAssigned = file.nodes.some(
    (node) =>
      node.type === "AssignmentExpression" && file.text.slice(node.left.start, node.left.end).endsWith(`.${key}`),
  );
  if (isAssigned) throw new CannotEdit(`it assigns its ${key} later`);
  return property?.value;
}

/** Puts an element first in a list of each object, and makes the list where there is none. */
export function addToList(file: ConfigFile, objects: readonly ObjectExpression[], key: string, code: string): void {
  const lists = new Set<Node>();
  for (const object of objects) {
    const setting = settingOf(file, object, key);
    const value = setting && valueOf(file, setting);
    // As in `[a && b()].filter(Boolean)`.
    const list =
      value?.type === "CallExpression" &&
      value.callee.type === "MemberExpression" &&
      /\.(?:filter|concat)$/.test(file.text.slice(value.callee.start, value.callee.end))
        ? valueOf(file, value.callee.object)
        : value;
    if (!list) file.insert(object, `${file.key(key)}: [${code}]`);
    else if (list.type !== "ArrayExpression") throw new CannotEdit(`its ${key} are computed`);
    else if (!lists.has(list)) file.insert(list, code);
    if (list) lists.add(list);
  }
}
