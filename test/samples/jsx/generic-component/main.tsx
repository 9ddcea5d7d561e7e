"use literals";
import { Even } from "../../types.ts";
import { h } from "../h.ts";

const Pair = <T,>(_props: { a: T; b: T }) => null;

export const x = <Pair a={new Even(0)} b={8} />;
