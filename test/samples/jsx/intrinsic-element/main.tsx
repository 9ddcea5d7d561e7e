"use literals";
import { h } from "../h.ts";

export const x = <a href="/" wait="2s" />;
