import type { TextReader } from "./text-reader.ts";

/** RFC 9562, sections 4, 5.9 and 5.10. */
export function readUuid(reader: TextReader): string {
  const shape = "a UUID is 8, 4, 4, 4 and 12 hexadecimal digits, joined by hyphens";
  for (const mark of "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx") reader.need(mark === "x" ? /[\da-f]/iy : "-", shape);
  reader.end(shape);
  const { text } = reader;
  if (/^(?:[0-]+|[f-]+)$/i.test(text)) return text;
  if (!/[1-8]/.test(text[14])) reader.fail("a UUID's version digit is 1 to 8", 14);
  if (!/[89ab]/i.test(text[19])) reader.fail("a UUID's variant digit is 8, 9, a or b", 19);
  return text;
}

/** The HTML Standard's "valid email address". */
export function readEmail(reader: TextReader): string {
  const local = "an email address starts with ASCII letters, digits or .!#$%&'*+/=?^_`{|}~- and then has an @";
  reader.need(/[\w.!#$%&'*+/=?^`{|}~-]+/y, local);
  reader.need("@", local);
  const domain = "a domain is ASCII letters, digits and hyphens, in parts that are joined by dots";
  do {
    const start = reader.at;
    const label = reader.need(/[a-z\d-]+/iy, domain);
    if (label.startsWith("-")) reader.fail("a part of a domain cannot start with a hyphen", start);
    if (label.endsWith("-")) reader.fail("a part of a domain cannot end with a hyphen", reader.at - 1);
    if (label.length > 63) reader.fail("a part of a domain has at most 63 characters", start + 63, reader.at);
  } while (reader.take("."));
  reader.end(domain);
  return reader.text;
}

/** Semantic Versioning 2.0.0. */
export function readSemVer(reader: TextReader): string {
  const shape = "write a version as 1.2.3, 1.2.3-beta.1 or 1.2.3+build.5";
  const part = (pattern: RegExp, counts: boolean): void => {
    const start = reader.at;
    if (/^0\d+$/.test(reader.need(pattern, shape)) && counts)
      reader.fail("a number in a version has no leading zero", start);
  };
  for (const separator of ["", ".", "."]) {
    reader.need(separator, shape);
    part(/\d+/y, true);
  }
  for (const mark of "-+") {
    if (!reader.take(mark)) continue;
    do part(/[a-z\d-]+/iy, mark === "-");
    while (reader.take("."));
  }
  reader.end(shape);
  return reader.text;
}

/** CSS Color Module Level 4, section 5.2. */
export function readHexColor(reader: TextReader): string {
  const shape = "a hex colour is # and then 3, 4, 6 or 8 hexadecimal digits";
  reader.need("#", shape);
  const { length } = reader.need(/[\da-f]{1,8}/iy, shape);
  reader.end(shape);
  if (![3, 4, 6, 8].includes(length)) reader.fail(`${shape}, and this has ${length}`, 1, reader.at);
  return reader.text;
}
