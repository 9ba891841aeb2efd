import type { Payment } from "@stotinka/core";
import { HOUR, MINUTE } from "@stotinka/core/internal";
import { createInfopayCredentials } from "@stotinka/sandbox";
import type { ShopifyPaymentSession } from "@stotinka/sandbox/shopify";
import { startApp } from "../shopify-app.ts";
import type { Story } from "./ledger-story.ts";
import { COSTPLUS, ERP, IBAN, TERMINAL, enrol, operatorOptionsOf } from "./merchant.ts";
import { readingOf } from "./readings.ts";
import { formOf, instruct, linkOf, visit } from "./shopper.ts";
import type { Recording } from "./tape.ts";

/** Shopify's library turns away anything that looks like a bot. */
const BROWSER = "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/138.0.0.0 Safari/537.36";

/** Not `shop.install`, which on playback would need the app of that day. Gives a way to save accounts. */
async function install(
  { taped, untaped }: Recording,
  url: string,
): Promise<(name: string, fields: Record<string, string>) => Promise<void>> {
  const cookies = new Map<string, string>();
  async function open(address: string, init: RequestInit = {}): Promise<Response> {
    const headers = { "user-agent": BROWSER, cookie: [...cookies.values()].join("; ") };
    const response = await fetch(address, { ...init, headers, redirect: "manual" });
    for (const [cookie = ""] of response.headers.getSetCookie().map((line) => line.split(";")))
      cookies.set(cookie.replace(/=.*/, ""), cookie);
    return response;
  }
  const launch = await open(untaped.shop.launchUrl());
  await open(taped.shop.approve(launch.headers.get("location") ?? ""));

  return async (name, fields) => {
    const page = `${url}/settings/accounts/${name}`;
    const csrf = /name="csrf" value="([^"]+)"/.exec(await (await open(page)).text())?.[1] ?? "";
    const saved = await open(page, { method: "POST", body: new URLSearchParams({ ...fields, csrf }) });
    if (saved.status !== 303) throw new Error(`The account ${name} was not saved: ${await saved.text()}`);
  };
}

/** A day in the app, which stops with sessions of every kind unresolved. */
export async function tellShopifyStory(recording: Recording, database: string): Promise<Story> {
  const { taped, untaped, origins } = recording;
  const { shop, shopify, sandbox } = taped;
  const app = await startApp(untaped.shopify, {
    DATABASE_URL: database,
    STOTINKA_GATEWAYS: operatorOptionsOf(untaped.sandbox),
  });
  const { payments } = app;
  origins.app = app.url;
  const { privateKey, certificate } = await createInfopayCredentials();
  await enrol(sandbox, certificate, `${app.url}/stotinka/return/borica-test`);

  const save = await install(recording, app.url);
  await save("borica-test", { ...TERMINAL, merchantName: "Rose Valley", privateKey, currency: "EUR" });
  await save("costplus-test", COSTPLUS);
  const erp = { "erp.uniqueId": ERP.uniqueId, "erp.accessToken": ERP.accessToken };
  await save("bankTransfer-test", { ...erp, iban: IBAN, beneficiary: "Rose Valley" });
  shop.activate();

  const sessions: Record<string, string> = {};
  const ids: string[] = [];
  async function checkOut(name: string): Promise<ShopifyPaymentSession> {
    const session = await shop.checkout();
    sessions[name] = session.id;
    return session;
  }
  async function choose(name: string, account: string): Promise<{ sessionId: string; payment: Payment }> {
    const { id, redirectUrl = "", request } = await checkOut(name);
    await fetch(`${redirectUrl}?account=${account}-test`, { redirect: "manual" });
    const [payment] = await payments.find({ scope: shop.domain, reference: String(request.group) });
    if (payment === undefined) throw new Error(`The session "${name}" has no payment.`);
    ids.push(payment.id);
    return { sessionId: id, payment };
  }
  async function byCard(name: string): Promise<string> {
    const { sessionId, payment } = await choose(name, "borica");
    const { url, fields } = await sandbox.borica.pay(await formOf(payments, payment));
    await visit(payments, url, fields);
    return sessionId;
  }
  async function after(ms: number): Promise<void> {
    sandbox.clock.advance(ms);
    await app.work();
  }

  const transfer = await choose("refundToApprove", "bankTransfer");
  sandbox.infopay.credit({ iban: IBAN, amount: 4990, text: await instruct(payments, transfer.payment) });
  await after(6 * HOUR);
  await shop.refund(transfer.sessionId);
  const text = await instruct(payments, (await choose("transferAwaited", "bankTransfer")).payment);
  const elsewhere = await choose("refundedElsewhere", "costplus");
  const link = await linkOf(payments, elsewhere.payment);
  await visit(payments, (await sandbox.costplus.pay(link)).returnUrl);
  await sandbox.costplus.portal.refund(link, 1000);
  await payments.recheck(elsewhere.payment.id);
  await after(MINUTE);

  await byCard("paid");
  const unanswered = await byCard("refundUnanswered");
  sandbox.borica.inject({ fault: "drop_reply", call: "refund" });
  await shop.refund(unanswered, { amount: 990 });
  await app.work();
  shop.update({ capture: "manual" });
  await shop.capture(await byCard("captureUnsent"));
  await shop.void(await byCard("voidUnsent"));
  shop.update({ capture: "automatic" });
  await sandbox.borica.pay(await formOf(payments, (await choose("returnLost", "borica")).payment));
  const { redirectUrl = "" } = await checkOut("unopened");
  await untaped.shop.sendWebhook("customers/data_request", { customer: { email: "maria@example.com" } });
  shopify.outage(MINUTE);
  await byCard("unreported");

  const readings = await Promise.all(ids.map((id) => readingOf(payments, id)));
  await app.close();
  return { readings, held: { sessions, text, checkoutPath: new URL(redirectUrl).pathname } };
}
