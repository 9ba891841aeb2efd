import { randomBytes } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { answers, freePort, runProcess, startProcess } from "@stotinka/testing";
import { expect, it, onTestFinished } from "vitest";

const bin = fileURLToPath(new URL("../../../packages/shopify-app/bin/stotinka-shopify.mjs", import.meta.url));
const command = { command: process.execPath, args: [bin] };

it("says what is missing, and exits", async () => {
  await expect(runProcess({ ...command, env: { MTLS_MODE: "" } })).rejects.toThrow(
    'MTLS_MODE: must be "node" or "proxy"',
  );
});

it("starts from environment variables, logs JSON, and stops cleanly on SIGTERM", async () => {
  const cwd = await mkdtemp(join(tmpdir(), "stotinka-shopify-"));
  onTestFinished(() => rm(cwd, { recursive: true, force: true }));
  const url = `http://127.0.0.1:${await freePort()}`;
  const env = {
    ...{ SHOPIFY_API_KEY: "id", SHOPIFY_API_SECRET: "secret", SHOPIFY_APP_URL: url, SHOPIFY_SANDBOX_URL: url },
    ...{ HOST: "127.0.0.1", PORT: new URL(url).port, SESSIONS_PORT: String(await freePort()), DATABASE_URL: "" },
    ...{ MTLS_MODE: "proxy", MTLS_TRUSTED_PROXIES: "127.0.0.1" },
    STOTINKA_ENCRYPTION_KEYS: randomBytes(32).toString("base64"),
  };
  const app = await startProcess({ ...command, cwd, env, ready: answers(`${url}/ready`) });
  expect(await app.stop("SIGTERM")).toEqual({ code: 0, signal: null });
  const lines = app
    .output()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines.slice(-2)).toMatchObject([
    { level: "info", msg: "The app is listening.", mtls: "proxy" },
    { level: "info", msg: "The app has stopped." },
  ]);
});
