// A shell's `time` counts only the children that their parent waits for, which leaves out the checker. This reads
// Linux's /proc in its place.
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";

const INTERVAL_MS = 10;
const MS_PER_TICK = 10;
// Between fork and exec, a child shows its parent's memory and command as its own.
const FORKED_ONLY = 0x40;

function read(pid, file) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, "latin1");
  } catch (error) {
    if (error.code === "ENOENT" || error.code === "ESRCH") return "";
    throw error;
  }
}

/** Undefined once the process has gone. */
function statOf(pid) {
  const text = read(pid, "stat");
  if (!text) return undefined;
  // The name, in brackets, may hold spaces.
  const [state, parent, , , , , flags, , , , , user, system] = text.slice(text.lastIndexOf(")") + 2).split(" ");
  const cpu = (Number(user) + Number(system)) * MS_PER_TICK;
  return { ended: state === "Z", parent, forkedOnly: (flags & FORKED_ONLY) !== 0, cpu };
}

/** The resident memory, in MB. */
const memoryOf = (pid) => Number(/^VmRSS:\s*(\d+)/m.exec(read(pid, "status"))?.[1] ?? 0) / 1024;

/** Follows a process and all below it, also those that outlive their parent. Each one's last 10 ms can be missed. */
export function followTree(top) {
  const members = new Map([[String(top), { cpu: 0 }]]);
  const strangers = new Set();
  let peak = 0;

  function admit(pid) {
    if (members.has(pid)) return true;
    if (strangers.has(pid)) return false;
    const parent = statOf(pid)?.parent;
    if (parent && admit(parent)) members.set(pid, { cpu: 0 });
    else strangers.add(pid);
    return members.has(pid);
  }

  /** The CPU time so far in ms, the memory now and at its peak in MB, and each process's command line. */
  function sample() {
    for (const name of readdirSync("/proc")) if (/^\d/.test(name)) admit(name);
    let memory = 0;
    for (const [pid, member] of members) {
      if (member.ended) continue;
      const stat = statOf(pid) ?? { ended: true };
      Object.assign(member, stat);
      if (stat.ended || stat.forkedOnly) continue;
      member.command ||= read(pid, "cmdline").replaceAll("\0", " ");
      memory += memoryOf(pid);
    }
    peak = Math.max(peak, memory);
    const all = [...members.values()];
    return { cpu: all.reduce((sum, { cpu }) => sum + cpu, 0), memory, peak, commands: all.map((each) => each.command) };
  }

  const timer = setInterval(sample, INTERVAL_MS).unref();

  /** The last sample, once every process has ended, so that none runs into the next measurement. */
  async function ended() {
    const deadline = performance.now() + 30_000;
    const running = () => [...members.values()].filter((member) => !member.ended);
    while (running().length > 0) {
      if (performance.now() > deadline) throw new Error(`still running: ${running().map((each) => each.command)}`);
      await setTimeout(INTERVAL_MS);
    }
    clearInterval(timer);
    return sample();
  }

  return { sample, ended };
}
