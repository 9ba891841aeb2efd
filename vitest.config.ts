import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { NO_TELEMETRY } from "./scripts/telemetry.mjs";

const packages = fileURLToPath(new URL("packages", import.meta.url));

export default defineConfig({
  resolve: {
    // Tests import the sources, so only the stores that they spawn need a build.
    alias: [
      { find: /^@stotinka\/(core|sandbox)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@stotinka\/sandbox\/shopify$/, replacement: `${packages}/sandbox/src/shopify/index.ts` },
      { find: /^@stotinka\/core\/internal\/([a-z]+)$/, replacement: `${packages}/core/src/internal/$1.ts` },
      { find: /^@stotinka\/core\/internal$/, replacement: `${packages}/core/src/internal/index.ts` },
      { find: /^@stotinka\/core\/([a-z]+)$/, replacement: `${packages}/core/src/gateways/$1/index.ts` },
    ],
  },
  test: {
    env: NO_TELEMETRY,
    // A booted store takes half a gigabyte, and waits for its database or its job about a third of the time.
    maxWorkers: 3,
    // The default of one second would make each wait a test of the machine's speed.
    expect: { poll: { timeout: 30_000 } },
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: [
            "packages/{cli,core,sandbox,shopify-app,testing,torture}/test/**/*.test.ts",
            "{checks,compat,docs}/test/*.test.ts",
          ],
          // Loading the core and the sandbox anew for each file would take longer than most files' tests.
          isolate: false,
          testTimeout: 60_000,
          hookTimeout: 120_000,
        },
      },
      {
        extends: true,
        test: {
          name: "stores",
          include: ["packages/*-plugin/test/**/*.test.ts", "examples/**/test/**/*.test.ts"],
          testTimeout: 180_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
