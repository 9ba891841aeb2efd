import { randomBytes } from "node:crypto";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { launch } from "@stotinka/demo";
import { freePort, type ProcessOptions } from "@stotinka/testing";
import { addFirstAdmin } from "./first-admin.mts";
import { medusaPlatform } from "./platform.mts";
import { seed } from "./seed.mts";

// The store is built, so it can do without the TypeScript hooks that the `medusa` command adds to this.
const CLI = createRequire(import.meta.url).resolve("@medusajs/cli");
const BUILT_STORE = fileURLToPath(new URL("../.medusa/server", import.meta.url));

const secret = (bytes: number): string => randomBytes(bytes).toString("hex");

await launch(async (stage) => {
  const port = await freePort();
  const backendUrl = `http://127.0.0.1:${port}`;
  const login = { email: "admin@example.com", password: secret(6) };
  const env = {
    ...(await stage.openTerminal(`${backendUrl}/stotinka/return/card`)),
    ...(await stage.openBankAccount()),
    DATABASE_URL: await stage.startDatabase(),
    NODE_ENV: "production",
    BACKEND_URL: backendUrl,
    SHOP_URL: stage.shopUrl,
    JWT_SECRET: secret(32),
    COOKIE_SECRET: secret(32),
  };
  const medusa = (...args: string[]): ProcessOptions & { name: string } => ({
    name: "Medusa",
    command: process.execPath,
    args: [CLI, ...args],
    cwd: BUILT_STORE,
    env,
  });

  // Each of the skipped parts boots Medusa once more, and has nothing to do in a new store.
  await stage.step("Creating Medusa's tables", () =>
    stage.run(medusa("db:migrate", "--skip-scripts", "--skip-search")),
  );
  await stage.startServer({
    ...medusa("start", "--host=127.0.0.1", `--port=${port}`),
    readyUrl: `${backendUrl}/health`,
  });
  await stage.step("Adding the admin user", () => addFirstAdmin(backendUrl, env.JWT_SECRET, login));
  const store = await stage.step("Filling the shelves", () => seed(backendUrl, login, stage.shopUrl));
  await stage.serveStorefront(medusaPlatform(store));
  return { bankUrl: stage.bankUrl, admin: { url: `${backendUrl}/app`, ...login } };
});
