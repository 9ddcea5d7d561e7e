"use literals";
import type * as std from "unplugin-literals/std";

export const version: std.SemVer = "1.4.0-beta.2";
export const host: std.Ipv4 = "192.0.2.1";
export const accent: std.HexColor = "#4b3bc0";
export const zone: std.TimeZone = "Europe/Paris";
export const locale: std.Locale = "de-CH";
export const digits: RegExp = "^[0-9]+$";
