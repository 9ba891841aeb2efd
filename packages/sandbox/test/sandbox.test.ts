import { generateKeyPairSync } from "node:crypto";
import { expect, onTestFinished, test, vi } from "vitest";
import { startSandbox, type BoricaTerminalOptions } from "../src/index.ts";
import { keys, Merchant } from "./merchant.ts";

const globals = { Request, Response };
const shop = new Merchant();

test("serves on loopback and leaves the process's globals alone", async () => {
  expect(new URL(shop.sandbox.url).hostname).toBe("127.0.0.1");
  expect(await (await fetch(shop.sandbox.url)).text()).toContain(shop.bank.gatewayUrl);
  expect(Request).toBe(globals.Request);
  expect(Response).toBe(globals.Response);
});

test("the clock is the base time plus an offset, and works unbound", async () => {
  let base = 1000;
  const sandbox = await startSandbox({ now: () => new Date(base) });
  onTestFinished(sandbox.close);
  const { now, advance } = sandbox.clock;
  advance(50);
  base = 2000;
  expect(now()).toEqual(new Date(2050));
  expect(() => {
    advance(NaN);
  }).toThrow("milliseconds");
});

test("a port that is taken fails the start", async () => {
  await expect(startSandbox({ port: Number(new URL(shop.sandbox.url).port) })).rejects.toThrow("EADDRINUSE");
});

test("close does not wait for a held reply, and can be repeated", async () => {
  const { borica, close } = await startSandbox();
  borica.inject({ fault: "delay", delayMs: 600_000 });
  const body = new URLSearchParams({ TRTYPE: "90" });
  const failure = fetch(borica.gatewayUrl, { method: "POST", body }).catch(String);
  await vi.waitFor(() => {
    expect(borica.requests()).toHaveLength(1);
  });
  await close();
  await close();
  expect(await failure).toContain("fetch failed");
});

test("the log keeps the latest 10,000 requests", async () => {
  for (let count = 0; count <= 10_000; count++) await shop.bank.pay({ ORDER: String(count) }).catch(String);
  const log = shop.bank.requests();
  expect([log.length, log[0]?.fields.ORDER]).toEqual([10_000, "1"]);
});

test("a terminal's key can be PEM text", async () => {
  shop.register({ publicKey: keys.publicKey.export({ type: "spki", format: "pem" }).toString() });
  expect((await shop.pay()).RC).toBe("00");
});

test.each<[string, Partial<BoricaTerminalOptions>]>([
  ["terminal must", { terminal: "V18" }],
  ["merchantId must", { merchantId: "16" }],
  ["backref must", { backref: "/return" }],
  ["currency must", { currency: "eur" }],
  ["PEM text", { publicKey: "merchant.pem" }],
  ["2048 bits", { publicKey: generateKeyPairSync("rsa", { modulusLength: 1024 }).publicKey }],
])("a wrong terminal is refused with: %s", (message, options) => {
  expect(() => {
    shop.register(options);
  }).toThrow(message);
});
