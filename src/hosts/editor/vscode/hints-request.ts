/** The tsserver command by which the extension asks for a file's hints. VS Code passes on only those with a `_`. */
export const HINTS_REQUEST = "_literals:hints";
