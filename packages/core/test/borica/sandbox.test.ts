import { boricaCards, startSandbox } from "@stotinka/sandbox";
import { expect, onTestFinished, test } from "vitest";
import { MINUTE } from "../../src/base/time.ts";
import { BoricaClient, type BoricaClientOptions, type BoricaReply } from "../../src/gateways/borica/index.ts";
import { browserReturn, customer, gatewayCall, options, shopKeys } from "./bank.ts";
import { borica } from "../support/insides.ts";

async function start(changes: Partial<BoricaClientOptions> = {}) {
  const { borica: bank, clock, close } = await startSandbox();
  onTestFinished(close);
  const { terminal, merchantId } = options;
  bank.addTerminal({
    terminal,
    merchantId,
    scheme: changes.scheme,
    publicKey: shopKeys.publicKey,
    backref: "http://localhost/return",
    requireAddress: true,
  });
  const settings = {
    ...options,
    gatewayUrl: bank.gatewayUrl,
    gatewayKeys: bank.publicKey,
    fetch: undefined,
    ...changes,
  };
  const client = new BoricaClient({ ...settings, now: clock.now });

  async function pay(kind: "sale" | "authorize", order: number, card?: string) {
    const { fields } = client[kind]({
      order,
      amount: 4990,
      description: "Поръчка",
      reference: `order-${order}`,
      customer,
    });
    return client.verify((await bank.pay(fields, { card })).fields, { kind, order, nonce: fields.NONCE, amount: 4990 });
  }
  const books = () => bank.movements().map(({ kind, order, amount }) => `${kind} ${order} ${amount}`);
  return { bank, clock, client, settings, pay, books };
}

const after = ({ order, rrn, intRef }: BoricaReply, amount: number) => ({
  order,
  amount,
  rrn: rrn ?? "",
  intRef: intRef ?? "",
});

test.each(["MAC_GENERAL", "MAC_EXTENDED", "MAC_ADVANCED"] as const)("all six types work under %s", async (scheme) => {
  const { bank, client, pay, books } = await start({
    scheme,
    merchantUrl: "https://shop.example",
    merchantEmail: "shop@example.com",
    forceChallenge: true,
  });
  const sale = await pay("sale", 1);
  const status = await client.status({ order: 1, kind: "sale", originalNonce: sale.nonce });
  const refund = await client.refund(after(sale, 1000));
  const capture = await client.capture(after(await pay("authorize", 2), 3000));
  const captureRefund = await client.refund(after(capture, 3000));
  const release = await client.void(after(await pay("authorize", 3), 4990));

  for (const reply of [sale, status, refund, capture, captureRefund, release]) expect(reply.approved).toBe(true);
  expect(books()).toEqual([
    "sale 000001 4990",
    "refund 000001 1000",
    "authorize 000002 4990",
    "capture 000002 3000",
    "refund 000002 3000",
    "authorize 000003 4990",
    "void 000003 4990",
  ]);
  expect(bank.movements()[0]).toMatchObject({ cardholderName: "MARIA PETROVA", reference: "000001order1" });
});

test("a declined card is final and moves nothing", async () => {
  const { pay, books } = await start();
  expect(await pay("sale", 1, boricaCards.declined)).toMatchObject({ approved: false, final: true, code: "04" });
  expect(books()).toEqual([]);
});

test("a refund whose reply is lost is sent once, and found by its stored NONCE", async () => {
  const { bank, client, pay, books } = await start();
  const sale = await pay("sale", 1);
  const nonce = BoricaClient.nonce();
  bank.inject({ fault: "drop_reply", call: "refund" });
  await expect(client.refund({ ...after(sale, 4990), nonce })).rejects.toThrow(/^gateway_unreachable/);
  expect(await client.status({ order: 1, kind: "refund", originalNonce: nonce })).toMatchObject({
    approved: true,
    nonce,
  });
  expect(books()).toEqual(["sale 000001 4990", "refund 000001 4990"]);
});

test("an error page and a slow answer throw", async () => {
  const { bank, client } = await start({ timeoutMs: 1000 });
  const question = { order: 1, kind: "sale", originalNonce: null } as const;
  bank.inject({ fault: "html_error" });
  await expect(client.status(question)).rejects.toThrow(/not signed|HTTP 5\d\d/);
  bank.inject({ fault: "delay", delayMs: 30_000 });
  await expect(client.status(question)).rejects.toThrow(/no answer in 1000 ms/);
});

test("the gateway follows an attempt from unseen, through an open form, to paid", async () => {
  const { bank, clock, settings } = await start();
  const gateway = borica(settings);
  const call = gatewayCall({ sentAt: clock.now().getTime() });
  const handoff = await gateway.begin(call);
  if (handoff.type !== "form") throw new Error("BORICA takes a form.");

  expect(await gateway.ask(call)).toEqual({ state: "pending" });
  await bank.open(handoff.fields);
  expect(await gateway.ask(call)).toEqual({ state: "pending" });
  const returned = await gateway.read(browserReturn((await bank.pay(handoff.fields)).fields), call);
  expect(returned).toMatchObject({ state: "succeeded", moved: { amount: 4990, currency: "EUR" } });
  expect(await gateway.ask(call)).toEqual(returned);
});

test("the gateway fails an abandoned form once the deadline has passed", async () => {
  const { bank, clock, settings } = await start();
  const gateway = borica(settings);
  const call = gatewayCall({ sentAt: clock.now().getTime() }, 31 * MINUTE);
  const handoff = await gateway.begin(call);
  if (handoff.type !== "form") throw new Error("BORICA takes a form.");

  await bank.open(handoff.fields);
  clock.advance(31 * MINUTE);
  expect(await gateway.ask(call)).toMatchObject({ state: "failed", reason: { code: "-40" } });
});
