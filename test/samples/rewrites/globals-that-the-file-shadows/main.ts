"use literals";
// oxlint-disable-next-line no-unused-vars
function f(Set: unknown, URL: unknown, Date: unknown) {
  const all: [globalThis.Set<number>, globalThis.URL, globalThis.Date] = [[1], "https://a.test", "2020-01-01"];
  return all;
}
export const x = f(0, 0, 0);
