import { defineMacro } from "unplugin-literals/macros";

const see = defineMacro({
  expand: (args, { tagged }) => JSON.stringify([tagged, args], (_, v) => (typeof v === "bigint" ? v + "n" : v)),
});

export const x = JSON.parse(see([0x1, 1.50]));
