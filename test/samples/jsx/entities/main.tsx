"use literals";
import type { Matches } from "unplugin-literals/std";

const h = (_: unknown, props: { text: string }) => props.text;
void h;
const Label = (_props: { text: Matches<".">; plain?: string }) => null;

// JSX knows fewer names than HTML does, and takes a number as the code point that it is.
export const text = <Label text="&amp; &copy; &check; &#128; &#x1F600;" />;
