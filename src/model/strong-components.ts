/**
 * The cycles of a graph that can be reached from `start`, and each other node by itself. Each comes after all that it
 * leads to. Nodes for which `isKnown` holds are left out. This is Tarjan's method, with no recursion.
 */
export function strongComponents<T>(start: T, next: (node: T) => readonly T[], isKnown: (node: T) => boolean): T[][] {
  const components: T[][] = [];
  const order = new Map<T, number>();
  const open: T[] = [];
  const path: { node: T; targets: readonly T[]; visited: number; lowest: number; depth: number }[] = [];
  const enter = (node: T): void => {
    path.push({ node, targets: next(node), visited: 0, lowest: order.size, depth: open.length });
    order.set(node, order.size);
    open.push(node);
  };
  if (!isKnown(start)) enter(start);
  while (path.length > 0) {
    const step = path.at(-1)!;
    if (step.visited < step.targets.length) {
      const target = step.targets[step.visited++];
      if (order.has(target)) step.lowest = Math.min(step.lowest, order.get(target)!);
      else if (!isKnown(target)) enter(target);
      continue;
    }
    path.pop();
    if (step.lowest < order.get(step.node)!) path.at(-1)!.lowest = Math.min(path.at(-1)!.lowest, step.lowest);
    else {
      components.push(open.splice(step.depth));
      for (const node of components.at(-1)!) order.set(node, Infinity);
    }
  }
  return components;
}
