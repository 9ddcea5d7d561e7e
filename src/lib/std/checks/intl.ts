import type { TextReader } from "./text-reader.ts";

/** The result of a call of `Intl`, which throws a `RangeError` for what it does not know. */
function unlessRefused<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

// ICU also knows names that IANA does not have, such as IST, which could be India, Ireland or Israel.
const NOT_IANA =
  /^(?:(?!CET|EET|EST|GMT|HST|MET|MST|PRC|ROC|ROK|UCT|UTC|WET)[a-z]{3}|SystemV\/.*|US\/Pacific-New|Canada\/East-Saskatchewan)$/i;

/** A name in the IANA time zone database, as this platform has it. */
export function readTimeZone(reader: TextReader): string {
  const shape = "write a time zone as the IANA database names it, such as Europe/Paris or UTC";
  const start = reader.at;
  const name = reader.need(/[a-z][\w+/-]*/iy, shape);
  if (start === 0) reader.end(shape);
  const known = unlessRefused(() => new Intl.DateTimeFormat("en", { timeZone: name }).resolvedOptions().timeZone);
  if (!known || NOT_IANA.test(name)) reader.fail(shape, start, reader.at);
  return name;
}

/** A BCP 47 tag that `Intl` takes. A language or a region of two letters must exist. */
export function readLocale(reader: TextReader): string {
  const shape = "write a locale as a BCP 47 tag, such as en, en-US or zh-Hant-TW";
  const { text } = reader;
  const subtags: { readonly start: number; readonly end: number }[] = [];
  do {
    const start = reader.at;
    reader.need(/[a-z\d]+/iy, shape);
    subtags.push({ start, end: reader.at });
  } while (reader.take("-"));
  reader.end(shape);

  const parse = (tag: string): Intl.Locale | undefined => unlessRefused(() => new Intl.Locale(tag));
  if (!parse(text)) {
    const bad = subtags[subtags.findLastIndex(({ end }) => parse(text.slice(0, end))) + 1];
    reader.fail(shape, bad.start, bad.end);
  }
  for (const [index, { start, end }] of subtags.entries()) {
    const subtag = text.slice(start, end);
    // What follows is an extension.
    if (subtag.length === 1) break;
    // ICU names only some of the languages that have three letters.
    if (index === 0 ? subtag.length === 3 : !/^[a-z]{2}$/i.test(subtag)) continue;
    const type = index === 0 ? "language" : "region";
    const code = index === 0 ? subtag.toLowerCase() : subtag.toUpperCase();
    if (type === "region" && /^(?:AA|Q[M-Z]|X.|ZZ)$/.test(code)) continue;
    // ICU reads this as GB, but BCP 47 has no such region.
    if (code === "UK") reader.fail(`no region has the code ${subtag}: the United Kingdom is GB`, start, end);
    if (!new Intl.DisplayNames("en", { type, fallback: "none" }).of(code))
      reader.fail(`no ${type} has the code ${subtag}`, start, end);
  }
  return text;
}
