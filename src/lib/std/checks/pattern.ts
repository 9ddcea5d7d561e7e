import type { TextReader } from "./text-reader.ts";

// The search for the bad character compiles each prefix.
const LONGEST_SEARCHED = 2000;

function faultOf(source: string): string | undefined {
  try {
    return void new RegExp(source);
  } catch (error) {
    const { message } = error as Error;
    return message.slice(message.lastIndexOf(": ") + 1).trim();
  }
}

/** The source of a regular expression with no flags. */
export function readPattern(reader: TextReader): string {
  const { text } = reader;
  const fault = faultOf(text);
  if (fault === undefined) return text;
  const message = fault[0].toLowerCase() + fault.slice(1);
  if (text.length > LONGEST_SEARCHED) reader.fail(message, 0, text.length);
  // The platform gives no position. What is left open starts after the last valid prefix, and any other fault is at
  // the character from which every prefix has it.
  const open = /^unterminated|at end of pattern/.test(message);
  const isPast = (prefix: string): boolean => (open ? faultOf(prefix) !== undefined : faultOf(prefix) === fault);
  let index = text.length - 1;
  while (index > 0 && isPast(text.slice(0, index))) index--;
  return reader.fail(message, index);
}
