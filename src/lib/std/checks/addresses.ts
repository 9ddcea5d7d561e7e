import type { TextReader } from "./text-reader.ts";

/** RFC 3986's `IPv4address`, up to the end of the text. */
export function readIpv4(reader: TextReader): string {
  const shape = "an IPv4 address is four numbers, joined by dots";
  for (const separator of ["", ".", ".", "."]) {
    reader.need(separator, shape);
    const start = reader.at;
    const digits = reader.need(/\d+/y, shape);
    if (/^0./.test(digits)) reader.fail("a number has no leading zero, which some programs read as octal", start);
    if (Number(digits) > 255) reader.fail("a number in an IPv4 address is 0 to 255", start, reader.at);
  }
  reader.end(shape);
  return reader.text;
}

/** RFC 4291, section 2.2. */
export function readIpv6(reader: TextReader): string {
  const shape = "an IPv6 address is groups of 1 to 4 hexadecimal digits, joined by colons";
  const { text } = reader;
  let shortened = !!reader.take("::");
  let groups = 0;
  while (reader.at < text.length || !text.endsWith("::")) {
    const start = reader.at;
    const dotted = reader.take(/(?=\d+\.)/y) !== undefined;
    if (dotted) readIpv4(reader);
    else reader.need(/[\da-f]{1,4}/iy, shape);
    groups += dotted ? 2 : 1;
    if (groups > (shortened ? 7 : 8)) reader.fail("an IPv6 address has 8 groups, and this has more", start, reader.at);
    if (reader.at === text.length) break;
    if (!reader.take("::")) reader.need(":", shape);
    else if (shortened) reader.fail("an IPv6 address has :: only once", reader.at - 2, reader.at);
    else if (groups === 8) reader.fail("an IPv6 address of 8 groups has no ::", reader.at - 2, reader.at);
    else shortened = true;
  }
  if (!shortened && groups < 8)
    reader.fail(`an IPv6 address without :: has 8 groups, and this has ${groups}`, 0, text.length);
  return text;
}
