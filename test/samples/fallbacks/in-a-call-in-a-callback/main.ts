const some = <T>(value: T) => ({ value });
const edits: ({ value: Date } | undefined)[] = [undefined];
export const valid = edits.map((edit) => edit ?? some("2001-02-03"));
export const invalid = edits.map((edit) => edit ?? some("never"));
