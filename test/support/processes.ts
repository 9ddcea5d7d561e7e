import { spawnSync } from "node:child_process";

/** The checkers and workers that this process has started and that still run. Empty where there is no `ps`. */
export function children() {
  const { stdout } = spawnSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,args="], { encoding: "utf8" });
  return [...(stdout ?? "").matchAll(/^\s*(\d+)\s+(\d+)\s+(.*)$/gm)]
    .filter(([, , parent, command]) => Number(parent) === process.pid && /--api|worker\.cjs/.test(command))
    .map(([, pid, , command]) => ({ pid: Number(pid), kind: command.includes("--api") ? "checker" : "worker" }));
}
