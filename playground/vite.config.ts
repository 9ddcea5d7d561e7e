import literals from "unplugin-literals/vite";
import { defineConfig } from "vite";
import { live } from "./live/plugin.ts";
import { tour } from "./tour/plugin.ts";

export default defineConfig({
  // An application needs only literals(). tour() supplies this page's listings, and live() runs what is typed into them.
  plugins: [literals(), tour(), live()],
  build: { outDir: "dist/vite" },
});
