import { expect, test } from "vitest";
import { useInfopayShops } from "../support/infopay-shop.ts";
import { bankTransfer, type Gateway, infopay } from "../support/insides.ts";

const open = useInfopayShops();

async function findings(gateway: Gateway | undefined) {
  return (await gateway?.diagnose?.(Date.now()))?.map(({ state, message }) => `${state}: ${message}`);
}

test("sound accounts pass, make nothing, and leave the session of their payments alone", async () => {
  const shop = await open();
  await shop.atBank();
  expect(await findings(shop.accounts.get("bank"))).toEqual([
    expect.stringMatching(/^ok: Infopay Checkout accepts/),
    expect.stringMatching(/^ok: Infopay ERP accepts/),
  ]);
  expect(await findings(shop.accounts.get("transfer"))).toEqual([expect.stringMatching(/^ok: Infopay ERP accepts/)]);
  expect(["checkout.createPaymentRequest", "erp.refresh", "erp.closeSession"].map(shop.calls)).toEqual([1, 0, 2]);
  await shop.atBank({ reference: "another" });
  expect(shop.calls("checkout.createSession")).toBe(2);
});

test("a wrong secret is tried once, and is not repeated in the finding", async () => {
  const shop = await open();
  const found = await findings(infopay({ ...shop.settings.bank, authSecret: "hunter2-wrong" }));
  expect(found).toEqual([expect.stringMatching(/^fault: .*authId and authSecret/), expect.stringMatching(/^ok:/)]);
  expect(found?.join()).not.toContain("hunter2");
  expect(shop.calls("checkout.createSession")).toBe(1);
});

test("an IBAN outside the registration, and silence, are faults", async () => {
  const shop = await open();
  expect(await findings(bankTransfer({ ...shop.settings.transfer, iban: "DE89370400440532013000" }))).toEqual([
    expect.stringMatching(/^fault: .*does not cover this iban/),
  ]);
  shop.bank.inject({ fault: "drop_request" });
  expect(await findings(shop.accounts.get("transfer"))).toEqual([expect.stringMatching(/^fault: gateway_unreachable/)]);
});

test("Checkout tells when its certificate ends", async () => {
  const shop = await open();
  expect(shop.accounts.get("bank")?.certificates).toEqual([
    { name: "Infopay Checkout", expiresAt: Date.parse("2100-01-01") },
  ]);
});
