import { defineConfig } from "tsdown";

export default defineConfig({
  entry: { index: "src/index.ts", main: "src/main.ts" },
  dts: true,
  sourcemap: true,
});
