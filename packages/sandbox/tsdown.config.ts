import { defineConfig } from "tsdown";

export default defineConfig({
  entry: { index: "src/index.ts", shopify: "src/shopify/index.ts" },
  format: ["esm", "cjs"],
  dts: true,
  sourcemap: true,
});
