interface Settings {
  port: import("../../types.ts").Port;
}
