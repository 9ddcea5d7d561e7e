import type { Cents } from "../../cents.ts";
import { h } from "../../jsx/h.ts";

const item: { cost?: Cents } = {};
const Label = (props: { children: unknown }) => props;
export const x = <Label>{item.cost ?? 1.5}</Label>;
