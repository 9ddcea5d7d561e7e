type Range = readonly [start: number, end: number];
type Fail = (message: string, range: Range) => Error;

interface Token {
  readonly text: string;
  readonly range: Range;
  /** Set when the token names a node. Quotes are not part of it, so `A` and `"A"` are one node. */
  readonly id?: string;
}

/**
 * Parses this part of DOT, where an edge to a group is an edge to each node in it:
 *
 *     statements = { operand { "--" operand } [ ";" ] }
 *     operand    = name | number | quoted string | "{" statements "}"
 */
export function parseDot(dot: string, fail: Fail): { ids: string[]; edges: [string, string][] } {
  const tokens = tokenize(dot, fail);
  const edges: [string, string][] = [];
  let next = 0;
  const take = (text: string): boolean => tokens[next]?.text === text && ++next > 0;

  function statements(): string[] {
    const ids = new Set<string>();
    while (next < tokens.length && tokens[next].text !== "}") {
      let left: string[] = [];
      do {
        const right = operand();
        for (const from of left) for (const to of right) edges.push([from, to]);
        for (const id of right) ids.add(id);
        left = right;
      } while (take("--"));
      take(";");
    }
    return [...ids];
  }

  function operand(): string[] {
    if (next === tokens.length) throw fail("this edge leads to no node", tokens[next - 1].range);
    const { text, range, id } = tokens[next++];
    if (id !== undefined) return [id];
    if (text !== "{") throw fail(`expected a node or a group, found ${text}`, range);
    const ids = statements();
    if (!take("}")) throw fail("this group is never closed", range);
    return ids;
  }

  const ids = statements();
  if (next < tokens.length) throw fail("this brace closes no group", tokens[next].range);
  return { ids, edges };
}

function tokenize(dot: string, fail: Fail): Token[] {
  const pattern = /--|->|"(?<quoted>(?:\\[^]|[^"\\])*)"|(?<word>-?[\p{L}\d_.]+)|\S/gu;
  return Array.from(dot.matchAll(pattern), ({ 0: text, index, groups }): Token => {
    const range = [index, index + text.length] as const;
    const { quoted, word } = groups as { quoted?: string; word?: string };
    if (text === "->") throw fail("the graph is undirected, so an edge is --", range);
    if (text === '"') throw fail("this quote is never closed", range);
    if (word && !/^(?:[\p{L}_][\p{L}\d_]*|-?(?:\.\d+|\d+(?:\.\d*)?))$/u.test(word)) {
      throw fail(`${word} is neither a name nor a number, so it needs quotes`, range);
    }
    if (word && /^(?:node|edge|(?:di|sub)?graph|strict)$/i.test(word)) {
      throw fail(`${word} is a keyword of DOT, so it needs quotes`, range);
    }
    return { text, range, id: word ?? quoted?.replaceAll('\\"', '"') };
  });
}
