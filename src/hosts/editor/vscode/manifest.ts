/** VS Code's names for the languages that the extension serves. */
export const LANGUAGES: readonly string[] = ["typescript", "typescriptreact", "javascript", "javascriptreact", "vue"];

/** The name under which tsserver finds the extension's plugin, in the extension's `node_modules`. */
export const PLUGIN = "unplugin-literals-loader";

/** The file that `literals vscode` installs, in `dist/`. */
export const VSIX = "unplugin-literals.vsix";

/** The extension's `package.json`, without its version. */
export const MANIFEST: Readonly<Record<string, unknown>> = {
  name: "unplugin-literals",
  publisher: "unplugin-literals",
  displayName: "unplugin-literals",
  description: "Checks typed literals as you type, with your project's own copy of unplugin-literals.",
  license: "MIT",
  engines: { vscode: "^1.100.0" },
  main: "./extension.cjs",
  extensionKind: ["workspace"],
  activationEvents: LANGUAGES.map((language) => `onLanguage:${language}`),
  capabilities: {
    untrustedWorkspaces: { supported: false, description: "It runs the project's definitions and macros." },
    virtualWorkspaces: false,
  },
  contributes: { typescriptServerPlugins: [{ name: PLUGIN, enableForWorkspaceTypeScriptVersions: true }] },
};
