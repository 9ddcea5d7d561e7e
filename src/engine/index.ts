// All that a host may import, beside `model/`.
export { hasLanguageTool, SOURCE_EXTENSIONS, topOfCode } from "../support/languages/index.ts";
export { HostEngine } from "./host-engine.ts";
export { settingsFor, type SharedOptions, validateOptions } from "./options.ts";
export type { AuditProgress, ProjectsAudit } from "./audit-projects.ts";
