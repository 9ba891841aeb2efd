import { fileURLToPath } from "node:url";
import root from "../../vitest.config.ts";

export default {
  resolve: root.resolve,
  test: {
    root: fileURLToPath(new URL(".", import.meta.url)),
    include: ["test/*.test.ts"],
    env: { DASHBOARD_BUILD: fileURLToPath(new URL("dist", import.meta.url)) },
    testTimeout: 300_000,
    hookTimeout: 600_000,
  },
};
