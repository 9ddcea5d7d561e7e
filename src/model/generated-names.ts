// A component is compiled and checked as the scripts that its framework's tool generates. They stand beside it under
// names of their own, so that imports resolve as they do from the component, and they are never written to disk.

/** The name of one of a component's generated scripts. */
export const generatedName = (component: string, index: number, extension: string): string =>
  `${component}.__${index}${extension}`;

/** The component that a script was generated from. Undefined for any other file. */
export const componentOf = (file: string): string | undefined =>
  file.includes(".__") ? /^(.*\.\w+)\.__\d+\.[cm]?[jt]sx?$/s.exec(file)?.[1] : undefined;

/** The file in which TypeScript looks for the types of an import such as `./App.vue`. */
export const declarationOf = (component: string): string => component.replace(/\.(\w+)$/, ".d.$1.ts");

/** A message in which each generated file goes by its component's name. */
export const withComponentNames = (message: string): string =>
  message.replace(/(\.\w+)\.__\d+(?:\.[cm]?[jt]sx?\b)?/g, "$1").replace(/\.d\.(vue|svelte|astro)(?:\.ts)?\b/g, ".$1");
