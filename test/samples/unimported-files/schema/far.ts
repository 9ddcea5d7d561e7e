import type { Code } from "../code.ts";

const validate = (value: unknown) => (Number(value) > 9 ? { issues: [{ message: "one digit" }] } : { value });
export const schema = {
  "~standard": { version: 1, vendor: "own", validate, types: undefined as { output: Code } | undefined },
};
