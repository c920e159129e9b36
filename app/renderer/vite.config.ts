import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

export default defineConfig({
  root: fileURLToPath(new URL(".", import.meta.url)),
  base: "./",
  build: {
    outDir: "../../dist/renderer",
    emptyOutDir: true,
    // The oldest shell that Saltus runs in is Electron 25.
    target: "chrome114",
    // Everything loads from the local disk, where size costs little.
    chunkSizeWarningLimit: 4000,
    reportCompressedSize: false,
    // React packages start with "use client", which means nothing without a server.
    rolldownOptions: { onLog: (level, log, print) => log.code === "MODULE_LEVEL_DIRECTIVE" || print(level, log) },
  },
});
