import { BankartClient } from "@stotinka/core/bankart";
import { BoricaClient } from "@stotinka/core/borica";
import { ComfinoClient } from "@stotinka/core/comfino";
import { CostplusClient } from "@stotinka/core/costplus";
import { InfopayCheckoutClient, InfopayErpClient } from "@stotinka/core/infopay";
import fc from "fast-check";
import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import type { Fetch } from "../../src/base/http.ts";
import { signature } from "../../src/gateways/bankart/signing.ts";
import { parseCostplusWebhook } from "../../src/gateways/costplus/webhook.ts";
import { order } from "../comfino/fixtures.ts";
import { draft, paymentRequest, transfer } from "../infopay/fixtures.ts";
import { HOUR, MINUTE, customer, visit } from "../support/shop.ts";
import { type Tampering, mutate, mutation, oneOf, place, tamper, tampering } from "./mutations.ts";
import { cpuMs, forAll, valueOrRefusal } from "./property.ts";
import { ACCOUNTS, type FullShop, openFullShop } from "./shop.ts";

type Calls = (() => Promise<unknown>)[];

/** The calls of each client, in a state in which the sandbox gives each a full reply. */
const CLIENTS: Record<string, (shop: FullShop, fetch: Fetch) => Promise<Calls>> = {
  async BORICA({ options, sandbox, clock }, fetch) {
    const client = new BoricaClient({ ...options.borica, fetch, now: clock.now });
    const sale = { order: 7, amount: 4990, description: "Order" };
    const { rrn, intRef, nonce } = client.verify(
      (await sandbox.borica.pay(client.sale({ ...sale, customer }).fields)).fields,
    );
    const refund = { ...sale, rrn: rrn ?? "", intRef: intRef ?? "", nonce: BoricaClient.nonce() };
    return [() => client.status({ order: 7, kind: "sale", originalNonce: nonce }), () => client.refund(refund)];
  },
  async Infopay({ options, sandbox, clock, numberSeriesId }, fetch) {
    const { iban } = options.checkout;
    const checkout = new InfopayCheckoutClient({ ...options.checkout, fetch, now: clock.now });
    const request = { ...paymentRequest, expiresAt: new Date("2026-03-03") };
    const link = await checkout.createPaymentRequest(request);
    sandbox.infopay.approve(link.url);
    const erp = () => new InfopayErpClient({ ...options.erp, logger: options.checkout.logger, fetch });
    const accountId = (await erp().accounts())[0]?.id ?? "";
    const period = { accountId, from: "2026-03-01", to: "2026-03-02" };
    const payment = { ...transfer, debtorIban: iban };
    const made = await erp().createPayment(payment);
    await erp().refresh();
    return [
      () => checkout.openSession().then(() => checkout.status(link.id)),
      () => checkout.openSession().then(() => checkout.createPaymentRequest(request)),
      () => erp().accounts({ withBalances: true }),
      () => erp().syncStates(),
      () => erp().transactionPage({ ...period, withBalances: true }),
      () => erp().missingDates(period),
      () => erp().createPayment(payment),
      () => erp().paymentStatus(made),
      () => erp().createInvoice({ ...draft, seriesId: numberSeriesId }),
    ];
  },
  async Bankart({ options, sandbox, clock, returnUrl: back }, fetch) {
    const { publicIntegrationKey, ...connector } = options.bankart;
    const client = new BankartClient({ ...connector, fetch, now: clock.now });
    const debit = { amount: 4990, currency: "EUR", successUrl: back, cancelUrl: back, errorUrl: back };
    const transactionToken = sandbox.bankart.tokenize(publicIntegrationKey);
    await client.debit({ ...debit, merchantTransactionId: "a", transactionToken });
    return [
      () => client.statusByMerchantTransactionId("a"),
      () => client.preauthorize({ ...debit, merchantTransactionId: "b", customer: { email: customer.email } }),
    ];
  },
  async Comfino({ options }, fetch) {
    const client = new ComfinoClient({ ...options.comfino, fetch });
    const request = { ...order, customer: { ...order.customer, email: customer.email, lastName: "Petrova" } };
    await client.createOrder(request);
    return [
      () => client.offers({ amount: 150_000 }),
      () => client.lowestInstalment(150_000),
      () => client.productTypes(),
      () => client.creditors(),
      () => client.widgetKey(),
      () => client.createOrder(request),
      () => client.getOrder(order.orderId),
      () => client.cancelOrder(order.orderId),
    ];
  },
  async "Cost+"({ options, sandbox }, fetch) {
    const client = new CostplusClient({ ...options.costplus, fetch });
    const request = { amount: 4990, currency: "EUR", customer: { email: customer.email } };
    const { orderId, paymentUrl } = await client.createPaymentUrl(request);
    await sandbox.costplus.pay(paymentUrl);
    return [
      () => client.createPaymentUrl(request),
      () => client.refund(orderId, { amount: 100 }),
      () => client.getOrder(orderId),
      () => client.listOrders({ since: new Date("2026-03-01"), until: new Date("2026-03-03") }),
    ];
  },
};

/** Makes each call once for real. `replay` then gives the same replies again, with one of them altered. */
async function record(callsOf: (shop: FullShop, fetch: Fetch) => Promise<Calls>) {
  const shop = await openFullShop();
  let answer: Fetch = fetch;
  const tapes = [];
  for (const call of await callsOf(shop, (url, init) => answer(url, init))) {
    const replies = new Map<string, () => Response>();
    answer = async (url, init) => {
      const reply = await fetch(url, init);
      const text = await reply.text();
      replies.set(url, () => new Response(text === "" ? null : text, reply));
      return new Response(text === "" ? null : text, reply);
    };
    await call();
    tapes.push(async (at: number, alter: (genuine: Response, init: RequestInit) => Promise<Response> | Response) => {
      shop.clock.advance(MINUTE);
      const [target] = oneOf([...replies], at);
      answer = async (url, init) => {
        const genuine = replies.get(url)?.() ?? (await fetch(url, init));
        return url === target ? alter(genuine, init) : genuine;
      };
      await valueOrRefusal(call, shop.hidden);
      shop.checkLog();
    });
  }
  return tapes;
}

const list = (item: string, count: number) => `[${Array(count).fill(item).join()}]`;

/** Each is under 1 MiB. The first two are just within the limits on JSON, and are all faults to a schema. */
const HEAVY = [
  list("{}", 9900),
  list("0", 49_000),
  `{"${"k".repeat(500_000)}":${list("0", 40_000)}}`,
  "[".repeat(200_000) + "]".repeat(200_000),
  list("{}", 300_000),
];

test.for(Object.entries(CLIENTS))("%s's client gives a value or a refusal, whatever the reply", async ([, callsOf]) => {
  const tapes = await record(callsOf);
  await forAll(
    fc.tuple(place, place, tampering),
    ([call, at, how]) => oneOf(tapes, call)(at, (genuine, init) => tamper(genuine, init, how)),
    tapes.length / 4,
  );
  for (const heavy of HEAVY) {
    const alter = async (genuine: Response) => {
      const text = await genuine.text();
      return new Response(
        text.startsWith("{") ? `${text.slice(0, -1)},"transactions":${heavy}}` : `[{"loanParameters":${heavy}}]`,
      );
    };
    expect(await cpuMs(() => oneOf(tapes, 0)(1, alter)), heavy.slice(0, 9)).toBeLessThan(3000);
  }
});

test("a notification that is signed but odd gives a value or a refusal", async () => {
  const shop = await openFullShop();
  const { sandbox, options } = shop;
  for (const account of ["bankart", "comfino", "costplus"] as const) await (await shop.setOut(account)).finish();
  const { publicIntegrationKey: _, ...connector } = options.bankart;
  const [bank, lender] = [new BankartClient(connector), new ComfinoClient(options.comfino)];
  const readers = {
    bankart(body: string) {
      const signed = { method: "POST", body: Buffer.from(body), contentType: "", date: "", requestUri: "/" };
      const headers = { "x-signature": signature(connector.sharedSecret, signed, "sha512") };
      return bank.verifyCallback({ url: "/", headers, body });
    },
    comfino(body: string) {
      const hash = createHash("sha3-256").update(options.comfino.apiKey).update(body);
      return lender.verifyNotification({ body, headers: { "cr-signature": hash.digest("hex") } });
    },
    costplus: parseCostplusWebhook,
  };
  for (const account of ["bankart", "comfino", "costplus"] as const) {
    const genuine = sandbox[account].notifications.list().at(-1)?.body ?? "";
    expect(readers[account](genuine)).toBeDefined();
    await forAll(mutation, (how) => valueOrRefusal(() => readers[account](mutate(genuine, how)), shop.hidden));
  }
  shop.checkLog();
});

test.for(ACCOUNTS)("a payment through %s meets no error of ours, whatever one of the replies is", async (account) => {
  let plan: { skip: number; how: Tampering } | undefined;
  const shop = await openFullShop(async (url, init) => {
    const genuine = await fetch(url, init);
    return plan !== undefined && plan.skip-- === 0 ? tamper(genuine, init, plan.how) : genuine;
  });
  shop.sandbox.bankart.notifications.setMode("lose");

  async function buyAndRefund() {
    const { id, payUrl, finish } = await shop.setOut(account);
    // The sandbox refuses a link that was tampered with.
    await Promise.resolve()
      .then<unknown>(finish)
      .catch(() => undefined);
    await shop.after(6 * HOUR);
    const { status } = await shop.read({ id });
    await valueOrRefusal(() => shop.payments.refund(id, { key: id, amount: 100 }), shop.hidden);
    await shop.after(MINUTE);
    await visit(`${payUrl}?show`);
    shop.checkLog();
    return status;
  }
  expect(await buyAndRefund()).toBe("paid");
  await forAll(
    fc.record({ skip: place.map((at) => at % Math.min(shop.calls.length, 8)), how: tampering }),
    (each) => ((plan = { ...each }), buyAndRefund()),
    1 / 25,
  );
});
