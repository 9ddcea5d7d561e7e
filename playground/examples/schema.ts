"use literals";
import type { Email } from "../definitions/email.ts";

export const admin: Email = "Ada@Example.com";
export const team: Email[] = ["grace@example.com"];
