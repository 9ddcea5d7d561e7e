export {};
declare /* all */ global {
  interface Settings {
    port: import("../../types.ts").Port;
  }
}
