"use literals";
import type { Duration, Even } from "../../types.ts";
import { h } from "../h.ts";

const Row = (_props: { size: Even; wait: Duration; link?: URL; children?: Even }) => null;

export const x = <Row {...{ size: 6 }} wait={"1s"} />;
