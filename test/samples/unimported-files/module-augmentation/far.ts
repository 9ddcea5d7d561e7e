export {};
declare module "./open.ts" {
  interface Settings {
    port: import("../../types.ts").Port;
  }
}
