/** A number as the tables write it. */
export const show = (value) => (value >= 99.95 ? Math.round(value).toLocaleString("en") : value.toPrecision(3));

const compared = (ours, other, unit) => [`${show(ours)} ${unit}`, `${show(other)} ${unit}`, show(ours / other)];

/** A row that compares two amounts. `target` is the highest ratio that is wanted. */
export function row(figure, ours, other, unit, target) {
  const verdict = target === undefined ? "" : `${target}${ours / other > target ? " (missed)" : ""}`;
  return [figure, ...compared(ours, other, unit), verdict];
}

/** A row that compares the wall times of two runs, to which the target applies, and then their CPU times. */
export const timeRow = (figure, ours, other, target) => [
  ...row(figure, ours.wall, other.wall, "ms", target),
  ...compared(ours.cpu, other.cpu, "ms"),
];

/** A row that compares the peak memory of two runs. */
export const memoryRow = (figure, ours, other, target) => row(figure, ours.memory, other.memory, "MB", target);

const HEADINGS = ["Figure", "Ours", "Other", "Ratio", "Target", "Our CPU", "Other CPU", "CPU ratio"];

/** The rows as Markdown, with the columns that any of them fills. */
export function table(rows) {
  const columns = [...HEADINGS.keys()].filter((column) => rows.some((cells) => cells[column]));
  const line = (cells) => `| ${columns.map((column) => cells[column] ?? "").join(" | ")} |`;
  return [line(HEADINGS), `|---${"|--:".repeat(columns.length - 1)}|`, ...rows.map(line)].join("\n");
}
