import { defineMacro } from "unplugin-literals/macros";
import { parseDot } from "./dot.ts";

export interface Graph {
  nodes: { id: string; label: string }[];
  edges: [from: string, to: string][];
}

interface GraphMacro {
  (dot: TemplateStringsArray): Graph;
  (dot: string, label?: { prefix?: string; suffix?: string }): Graph;
}

/** Parses an undirected graph in DOT during the build. A node's label is its id between `prefix` and `suffix`. */
export const graph = defineMacro<GraphMacro>({
  expand([dot, label, extra], { tagged, error }): Graph {
    if (dot?.kind !== "string") throw error("it takes a string of DOT", dot);
    if (tagged && label) throw error("the template takes no substitutions", label);
    if (extra) throw error("it takes at most two arguments", extra);
    if (label && label.kind !== "object") throw error("the options are { prefix, suffix }", label);

    const affixes = { prefix: "", suffix: "" };
    label?.keys.forEach((key, index) => {
      const text = label.children[index];
      if (key.value !== "prefix" && key.value !== "suffix") throw error("the options are prefix and suffix", key);
      if (text.kind !== "string" && text.kind !== "undefined") throw error(`the ${key.value} is a string`, text);
      affixes[key.value] = text.value ?? "";
    });

    const { ids, edges } = parseDot(dot.value, (message, range) => error(message, dot, range));
    return { nodes: ids.map((id) => ({ id, label: affixes.prefix + id + affixes.suffix })), edges };
  },
});
