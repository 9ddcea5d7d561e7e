/** A file with the text that is to be converted. */
export interface Source {
  readonly file: string;
  readonly text: string;
}

/** An import of this module with no names counts as the directive. */
export const USE_ENTRY = "unplugin-literals/use";

/** Finds the directive's text in either form, also where it is no directive. Only the parser can tell which. */
export const DIRECTIVE: RegExp = /(["'])(?:use literals|unplugin-literals\/use)\1/;

/** Whether text that was decoded as UTF-8 came from a UTF-16 file. */
export function looksLikeUtf16(text: string): boolean {
  return /^(?:\uFFFD\uFFFD[^]?\0|[^\0]\0[^\0]\0|\0[^\0]\0[^\0])/.test(text);
}

/** Whether text came from an MPEG transport stream, which shares TypeScript's extension. Each packet starts with a `G`. */
export function looksLikeVideo(text: string): boolean {
  return text[0] === "G" && !looksLikeUtf16(text) && /[\0\uFFFD]/.test(text.slice(0, 188));
}

/** The checker and editors do not count a byte-order mark, so no offset in the engine does. */
export function withoutBom(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}
