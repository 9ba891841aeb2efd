import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { startSandbox } from "@stotinka/sandbox";
import { expect, onTestFinished, test, vi } from "vitest";
import { type Env, IBANS, newUser } from "./support.ts";

const BIN = fileURLToPath(new URL("../bin/stotinka.mjs", import.meta.url));

function start(line: string, cwd: string, env: Env = {}) {
  const child = spawn(process.execPath, [BIN, ...line.split(" ")], { cwd, env: { HOME: cwd, ...env } });
  onTestFinished(() => void child.kill("SIGKILL"));
  let stdout = "";
  child.stdout.setEncoding("utf8").on("data", (text: string) => (stdout += text));
  return { child, stdout: () => stdout, exit: once(child, "close").then(([code]) => code) };
}

test("help loads no library but commander", () => {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, "--help"], {
    env: { NODE_DEBUG: "esm" },
    encoding: "utf8",
  });
  expect([status, stdout]).toEqual([0, expect.stringContaining("Usage: stotinka")]);
  expect(new Set(stderr.match(/(?<=node_modules\/)[\w@-]+(?=\/)/g))).toEqual(new Set(["commander"]));
});

test("the built sandbox passes the built doctor, and cleans up on Ctrl-C", async () => {
  const { cwd, save } = newUser();
  const sandbox = start("sandbox --minutes 2", cwd);
  await once(sandbox.child.stderr, "data");
  await vi.waitUntil(() => sandbox.stdout().endsWith("\n"));
  save(".env", sandbox.stdout());
  const doctor = start("doctor --strict", cwd);
  expect(await doctor.exit, doctor.stdout()).toBe(0);
  sandbox.child.kill("SIGINT");
  expect(await sandbox.exit).toBe(0);
  expect(existsSync(/sqlite:(.*)/.exec(sandbox.stdout())?.[1] ?? "/")).toBe(false);
});

test("a run that is killed while Infopay has its batch does not pay again", async () => {
  const { infopay: bank, close } = await startSandbox();
  onTestFinished(close);
  const { baseUrl, uniqueId, accessToken } = bank.addCompany();
  const env = { INFOPAY_ERP_BASE_URL: baseUrl, INFOPAY_UNIQUE_ID: uniqueId, INFOPAY_ACCESS_TOKEN: accessToken };
  const { cwd, save } = newUser();
  save("pay.csv", `Name,IBAN,Amount,Reason\nMaria,${IBANS[0]},49.90,Rent\n`);
  bank.inject({ fault: "delay", call: "erp.createPayment", delayMs: 30_000 });
  const first = start("erp pay pay.csv --yes", cwd, env);
  await vi.waitUntil(() => bank.outgoingPayments().length > 0, { timeout: 30_000 });
  first.child.kill("SIGKILL");
  await first.exit;
  expect(await start("erp pay pay.csv --yes", cwd, env).exit).toBe(5);
  expect(bank.outgoingPayments()).toHaveLength(1);
});
