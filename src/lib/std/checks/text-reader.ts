import type { HandlerContext } from "../../define/handlers.ts";
import type { Literal } from "../../define/literal.ts";

/** Reads a string literal from left to right. Each failure points at the characters that are wrong. */
export interface TextReader {
  readonly text: string;
  /** The index of the next character. */
  at: number;
  /** Throws an error at a range. The default is the next character, or the last one where the text ends too soon. */
  fail(message: string, start?: number, end?: number): never;
  /** Moves past a match of a sticky pattern or an exact text, and gives it. Undefined if there is none here. */
  take(pattern: RegExp | string): string | undefined;
  /** The same, but fails with `message` if there is none. */
  need(pattern: RegExp | string, message: string): string;
  /** Fails with `message` unless all was read. */
  end(message: string): void;
}

/** A reader at the start of a literal. */
export function readerOf(literal: Literal<"string">, { error }: HandlerContext): TextReader {
  const text = literal.value;
  const reader: TextReader = {
    text,
    at: 0,
    fail(message, start = reader.at, end = start + (text.codePointAt(start)! > 0xffff ? 2 : 1)) {
      if (text === "") throw error(message, literal);
      throw error(message, literal, start < text.length ? [start, end] : [text.length - 1, text.length]);
    },
    take(pattern) {
      let found: string | undefined;
      if (typeof pattern === "string") found = text.startsWith(pattern, reader.at) ? pattern : undefined;
      else {
        pattern.lastIndex = reader.at;
        found = pattern.exec(text)?.[0];
      }
      reader.at += found?.length ?? 0;
      return found;
    },
    need: (pattern, message) => reader.take(pattern) ?? reader.fail(message),
    end(message) {
      if (reader.at < text.length) reader.fail(message);
    },
  };
  return reader;
}
