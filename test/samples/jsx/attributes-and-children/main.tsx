"use literals";
import type { Duration, Even } from "../../types.ts";
import { h } from "../h.ts";

const Row = (_props: { size: Even; wait: Duration; link?: URL; children?: Even }) => null;

export const x = (
  <Row size={2} wait="5s" link="https://a.test/?a&amp;b">
    {4}
  </Row>
);
