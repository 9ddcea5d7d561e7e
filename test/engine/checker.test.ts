import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { startChecker } from "../../src/services/checker/start-process.ts";
import { REPO } from "../support/project.ts";

afterEach(() => vi.unstubAllEnvs());

/** The collector's settings that a new checker's process was given. */
function settingsOf(singleBuild: boolean) {
  const api = startChecker(REPO, singleBuild);
  onTestFinished(() => api.close());
  // An answer shows that the process runs its own program by now.
  api.parseConfigFile(`${REPO}/tsconfig.json`);
  const rows = execFileSync("ps", ["-o", "pid=,args=", "--ppid", String(process.pid)], { encoding: "utf8" });
  // The checker of the test before may still be ending.
  const pid = parseInt(rows.split("\n").findLast((row) => row.includes("--api"))!);
  const variables = readFileSync(`/proc/${pid}/environ`, "utf8").split("\0");
  return variables.filter((variable) => /^GO(?:GC|MEMLIMIT)=/.test(variable)).toSorted();
}

const onLinux = test.runIf(process.platform === "linux");

onLinux.each([
  ["one build", true, undefined, ["GOGC=400", expect.stringMatching(/^GOMEMLIMIT=[1-9]\d+$/)]],
  ["a watcher", false, undefined, []],
  ["a user with a setting", true, "50", ["GOGC=50"]],
])(
  "the checker's collector for %s, with this process's variables left as they were",
  (_, singleBuild, own, expected) => {
    vi.stubEnv("GOGC", own);
    vi.stubEnv("GOMEMLIMIT", undefined);
    expect(settingsOf(singleBuild)).toEqual(expected);
    expect([process.env.GOGC, process.env.GOMEMLIMIT]).toEqual([own, undefined]);
  },
);
