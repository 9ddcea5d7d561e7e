import type { Cents } from "../../cents.ts";

export declare const POSTAGE: Cents;
