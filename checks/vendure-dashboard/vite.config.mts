import { vendureDashboardPlugin } from "@vendure/dashboard/vite";
import { defineConfig } from "vite";

export default defineConfig({
  base: "/dashboard/",
  logLevel: "warn",
  build: {
    outDir: "dist",
    emptyOutDir: true,
    minify: false,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 20_000,
  },
  plugins: [
    vendureDashboardPlugin({
      vendureConfigPath: new URL("shop/vendure-config.ts", import.meta.url),
      api: { host: "auto", port: "auto" },
    }),
  ],
});
