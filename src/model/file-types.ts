// The one list of script extensions. Each kind of component names its own, in `support/languages/`.

const TYPESCRIPT: readonly string[] = [".ts", ".tsx", ".mts", ".cts"];
const JAVASCRIPT: readonly string[] = [".js", ".jsx", ".mjs", ".cjs"];

/** The extensions of scripts, in the order in which an import without one tries them. */
export const SCRIPT_EXTENSIONS: readonly string[] = [...TYPESCRIPT, ...JAVASCRIPT];

/** The TypeScript extensions, as a message lists them. */
export const TYPESCRIPT_FILES: string = `${TYPESCRIPT.slice(0, -1).join(", ")} and ${TYPESCRIPT.at(-1)} files`;

/** By the extension that an import is written with, those that the file may have. */
export const EXTENSION_ALIASES: Record<string, string[]> = Object.fromEntries(
  JAVASCRIPT.map((own, index) => [own, [own, TYPESCRIPT[index], ...(own === ".js" ? [".tsx"] : [])]]),
);

/** A path's last extension, with its dot. */
export const extensionOf = (file: string): string => file.slice(file.lastIndexOf("."));

/** Whether a file is TypeScript or JavaScript. */
export const isScript = (file: string): boolean => SCRIPT_EXTENSIONS.includes(extensionOf(file));

/** Whether a file is TypeScript, which includes declaration files. */
export const isTypeScript = (file: string): boolean => TYPESCRIPT.includes(extensionOf(file));

/** Whether a file is JavaScript that Node can run as it is. */
export const isPlainJavaScript = (file: string): boolean => isScript(file) && file.endsWith("js");

/** Whether a file is a script or JSON, the two things that a project's code and configs are made of. */
export const isScriptOrJson = (file: string): boolean => isScript(file) || file.endsWith(".json");

const ASSET =
  /\.(?:a?png|bmp|jpe?g|jfif|gif|svg|ico|cur|webp|avif|jxl|mp4|webm|ogg|mp3|wav|flac|aac|opus|mov|m4a|vtt|woff2?|eot|[ot]tf|pdf|webmanifest)$/i;

/** Whether a file is an image, a font or other media, of which bundlers give the address. */
export const isAsset = (file: string): boolean => ASSET.test(file);

/** Whether a file is a `.d.ts`, a `.d.mts` or a `.d.cts`. */
export const isDeclarationFile = (file: string): boolean => /\.d\.[cm]?ts$/.test(file);

/** The JavaScript file that a TypeScript file compiles to, or that a declaration file describes. */
export const javaScriptFor = (file: string): string => file.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");

/** The declaration file that would describe a JavaScript file. */
export const declarationFileFor = (file: string): string => file.replace(/\.([cm]?)js$/, ".d.$1ts");

/** The source of a regular expression for any of some extensions. */
export const anyExtension = (extensions: readonly string[]): string =>
  `\\.(?:${extensions.map((each) => each.slice(1)).join("|")})`;
