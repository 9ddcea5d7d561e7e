export type X = typeof import("settings");
