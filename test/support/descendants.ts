import { spawnSync } from "node:child_process";
import { expect } from "vitest";

function running() {
  const { stdout } = spawnSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,stat=,args="], { encoding: "utf8" });
  return [...(stdout ?? "").matchAll(/^\s*(\d+)\s+(\d+)\s+([^Z\s]\S*)\s+(.*)$/gm)].map(
    ([, pid, parent, , command]) => ({
      pid: Number(pid),
      parent: Number(parent),
      command,
    }),
  );
}

/** The processes that one has started, and those that they have. Empty where there is no `ps`. */
export function descendants(pid: number, all = running()): ReturnType<typeof running> {
  return all.filter(({ parent }) => parent === pid).flatMap((child) => [child, ...descendants(child.pid, all)]);
}

export async function expectEnded(started: { pid: number }[]) {
  const left = () => running().filter(({ pid }) => started.some((each) => each.pid === pid));
  await expect.poll(left, { timeout: 15_000 }).toEqual([]);
}
