import { TextDocument } from "vscode-languageserver-textdocument";

/** The way between a text's offsets and its lines and columns. Those count from 1, and all in UTF-16 units. */
export class LineTable {
  readonly text: string;
  readonly #document: TextDocument;

  /** Editors end a line at CR and LF alone. With `likeTsc`, U+2028 and U+2029 end one too. */
  constructor(text: string, likeTsc = false) {
    this.text = text;
    // After a CR, a LF would be part of the same line break.
    const breaks = likeTsc ? text.replace(/(\r?)[\u2028\u2029]/g, (_, after) => (after ? "\r\r" : "\n")) : text;
    this.#document = TextDocument.create("", "", 0, breaks);
  }

  at(offset: number): { line: number; column: number } {
    const { line, character } = this.#document.positionAt(offset);
    return { line: line + 1, column: character + 1 };
  }

  /** Past the last line, that is the end of the text. */
  startOf(line: number): number {
    return this.#document.offsetAt({ line: line - 1, character: 0 });
  }

  /** A line without its line break. */
  line(line: number): string {
    return this.text.slice(this.startOf(line), this.#document.offsetAt({ line: line - 1, character: Infinity }));
  }
}
