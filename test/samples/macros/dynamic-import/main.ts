export const x = (await import("unplugin-literals/macros")).concat("a", 1);
