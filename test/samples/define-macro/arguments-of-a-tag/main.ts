import { defineMacro } from "unplugin-literals/macros";

const see = defineMacro({ expand: (args, { tagged }) => JSON.stringify([tagged, args.map(({ value }) => value)]) });

export const x = JSON.parse(see`a${true}`);
