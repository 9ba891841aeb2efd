import { expect, test } from "vitest";
import { openShop, setUp } from "./app.ts";

async function visit(url: string, form?: Record<string, string>) {
  const response = await fetch(url, form && { method: "POST", body: new URLSearchParams(form) });
  const page = await response.text();
  const text = (id: string) => new RegExp(`id="${id}"[^>]*>([^<]*)`).exec(page)?.[1]?.trim();
  return { url: response.url, page, text };
}

test("a merchant installs, activates and changes the settings", async () => {
  const { shopify, shop, web, configure } = await setUp({ name: "<i>Roses</i>" });
  const consent = await visit(`${shop.adminUrl}/app`);
  expect(consent.text("install")).toBe("Install");
  expect(shop.installation().installed).toBe(false);
  expect((await visit(consent.url, {})).url).toBe(`${web}/settings`);

  const provider = `${shop.url}/services/payments_partners/gateways/${shopify.clientId}/settings`;
  expect((await visit(provider, { active: "yes" })).text("problem")).toContain("ready");
  await configure(true);
  const active = await visit(provider, { active: "yes" });
  expect([active.text("app-status"), active.text("account")]).toEqual(["Active", "&lt;b&gt;Card&lt;/b&gt;"]);

  const admin = await visit(`${shop.adminUrl}/settings`, { mode: "live", capture: "manual" });
  expect(await shop.checkout()).toMatchObject({ test: false, kind: "authorization" });
  for (const { page } of [consent, active, admin, await visit(shop.url), await visit(shopify.url)]) {
    expect(page).toContain("<strong>Simulation</strong>");
    expect(page).not.toContain("<i>");
  }
});

test("a buyer cancels, pays, is thanked and is refunded", async () => {
  const { shop, web, resolve, reject } = await openShop();
  const { url } = await visit(`${shop.url}/checkouts`, { product: "mug" });
  expect((await visit(url, {})).text("problem")).toBe("Enter an email or a phone number.");
  expect((await visit(url, { email: "a@example.com", "given-name": '"><i>' })).url).toBe(`${web}/pay`);
  expect((await visit(`${url}/thank_you`)).page).toContain('value="&quot;&gt;&lt;i&gt;"');

  const { paymentSession } = await resolve(shop.sessions()[0] ?? expect.unreachable());
  const thanks = await visit(paymentSession.nextAction.context.redirectUrl);
  expect([thanks.text("order"), thanks.text("status")]).toEqual(["#1001", "paid"]);
  expect(thanks.page).not.toContain("<i>");

  const action = /action="([^"]+\/refund)"/.exec((await visit(`${shop.adminUrl}/orders`)).page)?.[1] ?? "";
  expect((await visit(action, { amount: "all" })).text("problem")).toContain("from 0.01 to 24.00");
  expect((await visit(action, { amount: "4,5" })).page).toContain("Refund of 4.50\u00a0EUR: waiting");
  await reject(shop.sessions()[1] ?? expect.unreachable(), `code: PROCESSING_ERROR, merchantMessage: "<i>"`);
  expect((await visit(`${shop.adminUrl}/orders`)).page).toContain("rejected. &lt;i&gt;");
});

test("a buyer whose payment cannot start may try again, but not after a rejection", async () => {
  const { shop, script, reject } = await openShop();
  const { url } = await visit(`${shop.url}/checkouts`, { product: "guide" });
  script.push({ status: 500 }, { status: 500 }, { status: 500 });
  const failed = await visit(url, { phone: "+359881234567" });
  expect([failed.text("problem"), failed.text("pay")]).toEqual([expect.stringContaining("500"), "Pay 12.50\u00a0EUR"]);

  const { paymentSession } = await reject(shop.sessions()[0] ?? expect.unreachable());
  const blocked = await visit(paymentSession.nextAction.context.redirectUrl);
  expect([blocked.text("problem"), blocked.text("pay")]).toEqual([expect.stringContaining("rejected"), undefined]);
});
