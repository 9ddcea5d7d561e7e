// Packs the VS Code extension. A .vsix is a zip file with two XML files beside the extension's folder.
import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import type { Rolldown } from "tsdown";
import { MANIFEST, PLUGIN, VSIX } from "../src/hosts/editor/vscode/manifest.ts";

const read = (name: string) => readFileSync(new URL(`../${name}`, import.meta.url), "utf8");
const { version } = JSON.parse(read("package.json"));
const XML = '<?xml version="1.0" encoding="utf-8"?>';
const TYPES = { json: "application/json", cjs: "application/javascript", txt: "text/plain", vsixmanifest: "text/xml" };

const FILES = {
  "[Content_Types].xml": `${XML}
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
${Object.entries(TYPES)
  .map(([extension, type]) => `<Default Extension=".${extension}" ContentType="${type}"/>`)
  .join("\n")}
</Types>`,
  "extension.vsixmanifest": `${XML}
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
<Metadata>
<Identity Language="en-US" Id="${MANIFEST.name}" Version="${version}" Publisher="${MANIFEST.publisher}"/>
<DisplayName>${MANIFEST.displayName}</DisplayName>
<Description xml:space="preserve">${MANIFEST.description}</Description>
</Metadata>
<Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
<Dependencies/>
<Assets><Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/></Assets>
</PackageManifest>`,
  "extension/package.json": JSON.stringify({ ...MANIFEST, version }, null, 2),
  "extension/LICENSE.txt": read("LICENSE"),
  [`extension/node_modules/${PLUGIN}/package.json`]: JSON.stringify({
    name: PLUGIN,
    version,
    main: "../../loader.cjs",
  }),
};

/** Replaces the chunks of a build with the .vsix that holds them. */
export const packVsix: Rolldown.Plugin = {
  name: "pack-vsix",
  generateBundle(_, bundle) {
    const files: Record<string, string> = { ...FILES };
    for (const [name, file] of Object.entries(bundle)) {
      if (file.type === "chunk") files[`extension/${name}`] = file.code;
      delete bundle[name];
    }
    const entries = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)]));
    // A fixed time, so that the same sources give the same file.
    this.emitFile({ type: "asset", fileName: VSIX, source: zipSync(entries, { mtime: new Date(2020, 0) }) });
  },
};
