// What the schema refuses
"use literals";
import type { Email } from "../definitions/email.ts";

export const admin: Email = "ada.example.com";
