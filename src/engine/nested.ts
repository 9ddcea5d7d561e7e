import type { Job } from "./analysis.ts";
import { type Problem, Refusal } from "./diagnostics.ts";
import { contains } from "./matching.ts";
import type { Replacement, Source } from "./model.ts";
import type { Pipeline } from "./pipeline.ts";

/** Converts the literals in a definition's own code. One that cannot be converted fails only if the build comes to run it. */
export async function convertNested(pipeline: Pipeline, module: Source, job: Job): Promise<readonly Replacement[]> {
  if (!pipeline.workspace.concerns(module.file, module.text)) return [];
  const thrower = ({ code, message, start, file = module.file }: Problem): string => {
    const text =
      code === "cycle"
        ? message.replace(/^.*?(?=definitions need)/, "")
        : `${pipeline.workspace.where(file, start)}: ${message}`;
    return `(() => { throw Object.assign(new Error(${JSON.stringify(text)}), { literalsCode: "${code}" }); })()`;
  };
  const { results, problems, home } = await pipeline.analyse(module, job);
  if (home) for (const file of pipeline.workspace.imports.closure(module.file)) job.dependencies.add(file);
  const loose = problems.find((problem) => !problem.file && !results.some((result) => contains(result, problem)));
  if (loose) throw new Refusal(loose.code, `${pipeline.workspace.where(module.file, loose.start)}: ${loose.message}`);
  return results.map((result) => {
    const problem = result.problems[0] ?? problems.find(({ start }) => start >= result.start) ?? problems[0];
    return (
      result.replacement ?? {
        start: result.start,
        end: result.end,
        grammar: result.grammar,
        code: thrower(problem),
        builders: [],
      }
    );
  });
}
