import { type Sandbox, startSandbox } from "@stotinka/sandbox";
import { afterAll, beforeAll, expect, test } from "vitest";
import { MINUTE } from "../../src/base/time.ts";
import type { BoricaOptions } from "../../src/gateways/borica/index.ts";
import { SCHEMES, type Scheme } from "../../src/gateways/borica/mac.ts";
import { certificate } from "../certificates.ts";
import { bankKeys, options, shopKeys } from "./bank.ts";
import { borica } from "../support/insides.ts";

let sandbox: Sandbox;
beforeAll(async () => {
  sandbox = await startSandbox();
});
afterAll(() => sandbox.close());

async function examine(
  changes: Partial<BoricaOptions> = {},
  { scheme, aheadMs = 0 }: { scheme?: Scheme; aheadMs?: number } = {},
) {
  const bank = sandbox.borica;
  const { terminal, merchantId } = options;
  bank.addTerminal({ terminal, merchantId, scheme, publicKey: shopKeys.publicKey, backref: "http://localhost/return" });
  const earlier = bank.requests().length;
  const gateway = borica({
    ...options,
    gatewayUrl: bank.gatewayUrl,
    gatewayKeys: bank.publicKey,
    fetch: undefined,
    ...changes,
  });
  const found = (await gateway.diagnose?.(Date.now() + aheadMs)) ?? [];
  expect(bank.movements()).toEqual([]);
  return {
    states: found.map(({ state }) => state),
    trouble: found.filter(({ state }) => state !== "ok").map(({ state, message }) => `${state}: ${message}`),
    sent: bank
      .requests()
      .slice(earlier)
      .map(({ fields }) => fields.TRTYPE),
  };
}

test("a sound terminal is confirmed by one status request", async () => {
  expect(await examine()).toEqual({ states: ["ok", "ok", "ok"], trouble: [], sent: ["90"] });
});

test("a key that the bank does not know is blamed, and neither the scheme nor the clock", async () => {
  const { trouble, sent } = await examine({ privateKey: bankKeys.privateKey.export({ type: "pkcs8", format: "pem" }) });
  expect(trouble).toEqual([expect.stringMatching(/^fault: .*not accept the key.*-17.*fingerprint is [\da-f]{64}/)]);
  expect(trouble.join()).not.toMatch(/scheme|clock/);
  expect(sent).toEqual(["90", "90"]);
});

test("an occasional -17 blames nothing", async () => {
  sandbox.borica.inject({ fault: "decline", call: "status" });
  expect((await examine()).states).toEqual(["ok", "ok", "ok"]);
});

test.each(SCHEMES.flatMap((held) => SCHEMES.map((configured) => ({ held, configured }))))(
  "a terminal under $held that is configured as $configured is told its scheme",
  async ({ held, configured }) => {
    const { trouble } = await examine({ scheme: configured }, { scheme: held });
    expect(trouble).toEqual(held === configured ? [] : [expect.stringMatching(`^fault: .*Set \`scheme\` to ${held}`)]);
  },
);

test.each([
  [5, /^warning: The clock is 5 minutes ahead/],
  [-120, /^fault: The clock is 120 minutes behind/],
])("a clock that is %i minutes off is blamed alone", async (minutes, finding) => {
  const { trouble } = await examine({ scheme: "MAC_ADVANCED" }, { scheme: "MAC_ADVANCED", aheadMs: minutes * MINUTE });
  expect(trouble).toEqual([expect.stringMatching(finding)]);
});

test("silence, and a reply under another key, are findings and not errors", async () => {
  sandbox.borica.inject({ fault: "drop_request" });
  expect((await examine()).trouble).toEqual([expect.stringMatching(/^fault: .*did not answer \(.*\)\.$/)]);
  expect((await examine({ gatewayKeys: options.gatewayKeys })).trouble).toEqual([
    expect.stringMatching(/^fault: .*gatewayKeys/),
  ]);
});

test("the merchant's certificate tells when it ends, and stops nothing once it has", () => {
  expect(borica({ ...options, certificate: certificate({ unit: "V1800001", ...shopKeys }) }).certificates).toEqual([
    { name: "BORICA V1800001", expiresAt: Date.parse("2021-01-01") },
  ]);
  expect(borica({ ...options, certificate: "" }).certificates).toEqual([]);
});

test("a certificate for another key is refused at start-up", () => {
  expect(() => borica({ ...options, certificate: certificate({ unit: "V1800001", ...bankKeys }) })).toThrow(
    "borica.certificate was not issued for privateKey",
  );
});
