import { defineConfig } from "tsdown";

export default defineConfig({ entry: { main: "src/main.ts" }, dts: false, sourcemap: true });
