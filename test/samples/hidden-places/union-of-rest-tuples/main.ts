"use literals";
import type { Duration } from "../../types.ts";

const send = (...message: ["wait", Duration] | ["say", string]) => message;
export const x = [send("wait", "3s"), send("say", "3s")];
