import { existsSync, readdirSync } from "node:fs";
import { defineConfig } from "tsdown";

const services = readdirSync("src/gateways").filter((name) => existsSync(`src/gateways/${name}/index.ts`));

export default defineConfig({
  entry: {
    index: "src/index.ts",
    "internal/index": "src/internal/index.ts",
    "internal/catalogue": "src/internal/catalogue.ts",
    "internal/office": "src/internal/office.ts",
    ...Object.fromEntries(services.map((name) => [name, `src/gateways/${name}/index.ts`])),
  },
  format: ["esm", "cjs"],
  dts: true,
  sourcemap: true,
  // any-ascii has no CommonJS build. Its licence ships in THIRD-PARTY-NOTICES.md.
  deps: { alwaysBundle: ["any-ascii"], onlyBundle: ["any-ascii"] },
  outputOptions: {
    // Jest cannot run `import()`, which is how the database drivers are loaded.
    dynamicImportInCjs: false,
    // Left inside an entry, the bundler's runtime makes shared chunks require that entry, and CommonJS loads in a circle.
    codeSplitting: { groups: [{ name: "runtime", test: /rolldown[/:]runtime/ }] },
  },
});
