import literals from "unplugin-literals/vite";
import { defineConfig } from "vite";
import { tour } from "./tour/plugin.ts";

export default defineConfig({
  // An application needs only literals(). tour() supplies this page's listings.
  plugins: [literals(), tour()],
  build: { outDir: "dist/vite" },
});
