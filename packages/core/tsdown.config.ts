import { defineConfig } from "tsdown";

export default defineConfig({
  entry: {
    index: "src/index.ts",
    adapter: "src/adapter.ts",
    borica: "src/gateways/borica/index.ts",
    infopay: "src/gateways/infopay/index.ts",
  },
  format: ["esm", "cjs"],
  dts: true,
  sourcemap: true,
  // any-ascii has no CommonJS build. Its licence ships in THIRD-PARTY-NOTICES.md.
  deps: { alwaysBundle: ["any-ascii"], onlyBundle: ["any-ascii"] },
  // Jest cannot run `import()`, which is how the database drivers are loaded.
  outputOptions: { dynamicImportInCjs: false },
});
