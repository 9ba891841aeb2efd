import { type Charge, type Payment, type Payments, StotinkaError } from "@stotinka/core";
import { HOUR, MINUTE, SECOND } from "@stotinka/core/internal";
import type { Cast } from "./cast.ts";
import type { ShopOrder } from "./orders.ts";
import { actInPortal } from "./portal.ts";

type Kind = "capture" | "void" | "refund";

/** Sends one request under one key, as a platform does: until it has an answer, and sometimes again beside or after. */
async function send(
  { stage, shop, requests }: Cast,
  { reference, amount }: { readonly reference: string; readonly amount: number },
  request: (payments: Payments, key: string) => Promise<Payment>,
): Promise<boolean> {
  const key = `key-${requests.size}`;
  requests.set(key, amount);
  const insist = (): Promise<Payment | StotinkaError> => shop.insist((payments) => request(payments, key));
  if (stage.dice.chance(0.2)) {
    stage.note("repeated a key", reference);
    stage.time.spawn(stage.dice.pick([0, stage.dice.span(1, HOUR)]), insist);
  }
  const answer = await insist();
  if (answer instanceof StotinkaError) stage.note("was refused", reference, answer.code);
  return !(answer instanceof StotinkaError);
}

export function followUp(cast: Cast, payment: Payment, charge: Charge, kind: Kind, amount?: number): Promise<boolean> {
  const { stage, far } = cast;
  const { id, reference, gateway } = payment;
  stage.note(`asked for a ${kind}`, reference, String(amount ?? "the rest"));
  if (stage.dice.chance(0.06)) {
    if (gateway === "borica") far.borica.inject({ fault: "decline", call: kind });
    if (gateway === "bankart") far.bankart.inject({ fault: "decline", call: kind });
  }
  return send(cast, { reference, amount: amount ?? charge.amount }, (payments, key) =>
    payments[kind](id, { key, operation: charge.id, ...(amount !== undefined && { amount }) }),
  );
}

/** As Vendure does, whose own transaction may roll back in between. */
async function refundInTwoSteps(cast: Cast, { id, reference }: Payment, charge: Charge, amount: number): Promise<void> {
  const { stage } = cast;
  const confirms = stage.dice.chance(0.7);
  stage.note("reserved a refund", reference, String(amount));
  await send(cast, { reference, amount: confirms ? amount : 0 }, async ({ refund }, key) => {
    const reserved = await refund(id, { key, amount, operation: charge.id, reserve: true });
    await stage.wait(10, 15 * MINUTE);
    return confirms ? refund(id, { key, amount, operation: charge.id }) : reserved;
  });
}

type Plan = () => Promise<unknown>;

/** What a merchant does with an order that has been paid. Some of it is wrong, and must be refused. */
export async function handleOrder(cast: Cast, payment: Payment, charge: Charge): Promise<void> {
  const { stage } = cast;
  const { dice } = stage;
  const ask = (kind: Kind, amount?: number): Promise<boolean> => followUp(cast, payment, charge, kind, amount);
  const share = (least: number, most: number): number => Math.round((charge.amount * dice.between(least, most)) / 100);
  const later = (plan: Plan): Promise<unknown> => stage.wait(10, 6 * HOUR).then(plan);
  const nothing = (): Promise<void> => Promise.resolve();

  const attempt = payment.operations.find(({ id }) => id === charge.id)?.gatewayReference ?? "";
  if (dice.chance(0.08)) stage.time.spawn(0, () => actInPortal(cast, payment, attempt));
  if (charge.held > 0) {
    await later(
      dice.weighted<Plan>([
        [50, (): Promise<unknown> => ask("capture")],
        [12, (): Promise<unknown> => ask("capture", share(30, 90))],
        [12, (): Promise<unknown> => ask("capture", share(30, 60)).then(() => later(() => ask("capture")))],
        [14, (): Promise<unknown> => ask("void")],
        [8, (): Promise<unknown> => Promise.all([ask("capture"), ask("void")])],
        [4, nothing],
      ]),
    );
  }
  if (payment.gateway === "comfino") {
    if (dice.chance(0.2)) await later(() => ask("void"));
    return;
  }
  // A refund by transfer needs the payer's account, which comes with the statement.
  if (payment.gateway === "infopay") await stage.wait(SECOND, 12 * HOUR);
  await later(
    dice.weighted<Plan>([
      [72, nothing],
      [10, (): Promise<unknown> => ask("refund")],
      [6, (): Promise<unknown> => ask("refund", share(1, 90))],
      [5, (): Promise<unknown> => ask("refund", share(20, 70)).then(() => later(() => ask("refund", share(20, 70))))],
      [4, (): Promise<unknown> => Promise.all([ask("refund", share(51, 99)), ask("refund", share(51, 99))])],
      [3, (): Promise<unknown> => refundInTwoSteps(cast, payment, charge, share(10, 100))],
    ]),
  );
}

/** The payment is not always told, as when an order is cancelled outside the shop. */
export async function cancelOrder({ stage, shop }: Cast, order: ShopOrder, { id }: Payment): Promise<void> {
  await stage.wait(SECOND, MINUTE);
  if (order.takes.length > 0) return;
  order.isCancelled = true;
  stage.note("cancelled", order.reference);
  if (stage.dice.chance(0.7)) await shop.insist(({ cancel }) => cancel(id));
}

/** Gives false if the customer has no card that may be charged in their absence. */
export async function chargeSavedCard(cast: Cast, order: ShopOrder, customerId: string): Promise<boolean> {
  const owner = { account: "bankart", customerId };
  const cards = await cast.shop.call((payments) => payments.cards.list(owner));
  const card = cards?.find(({ series, usable }) => series !== null && usable)?.id;
  if (card === undefined) return false;
  const { reference, amount } = order;
  cast.stage.note("charged a saved card", reference);
  return send(cast, order, (payments, key) =>
    payments.cards.charge({ ...owner, card, key, reference, amount, currency: "EUR" }),
  );
}
