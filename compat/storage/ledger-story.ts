import { type Payment, type Payments, type StartInput, createPayments } from "@stotinka/core";
import { HOUR, MINUTE, SECOND } from "@stotinka/core/internal";
import { createInfopayCredentials } from "@stotinka/sandbox";
import { IBAN, accountsOf, enrol } from "./merchant.ts";
import { readingOf } from "./readings.ts";
import { formOf, instruct, linkOf, visit } from "./shopper.ts";
import type { Recording } from "./tape.ts";

export const PUBLIC_URL: string = "https://shop.example/stotinka";
export const OWNER = { account: "bankart", customerId: "customer-7" } as const;

const ignore = (): void => undefined;

const customer = {
  name: "Мария Петрова",
  email: "maria@example.com",
  phone: "+359881234567",
  ip: "192.0.2.7",
  taxId: "123456789",
  address: { line1: "ул. Шипка 1", city: "София", postalCode: "1000", country: "BG" },
};
export const ORDER = { amount: 4990, currency: "EUR", returnUrl: "https://shop.example/thanks", customer } as const;

export interface Story {
  readonly readings: readonly unknown[];
  /** What people and programs held at the end, such as a shopper's link. */
  readonly held: object;
}

async function pressCheckNow({ office }: Payments, payment: string): Promise<void> {
  const admin = { name: "Ана", scopes: "all", may: ["read", "act"] } as const;
  const detail = await office.handle(new Request(`${PUBLIC_URL}/detail?id=${payment}`), admin);
  const action = /"id":"(ask[^"]*)"/.exec(await detail.text())?.[1];
  const body = JSON.stringify({ payment, action, key: "check-now" });
  const headers = { "content-type": "application/json" };
  await office.handle(new Request(`${PUBLIC_URL}/act`, { method: "POST", headers, body }), admin);
}

/** A day in a shop that stops with work of every kind unfinished. Each reference says what became of its payment. */
export async function tellLedgerStory({ taped, untaped }: Recording, database: string): Promise<Story> {
  const { borica, infopay, bankart, comfino, costplus, clock } = taped.sandbox;
  const credentials = await createInfopayCredentials();
  await enrol(taped.sandbox, credentials.certificate, `${PUBLIC_URL}/return/borica`);
  function hear({ reference }: { reference: string }): void {
    if (reference === "untold") throw new Error("The shop is down.");
  }
  const payments = await createPayments({
    ...{ database, publicUrl: PUBLIC_URL, accounts: accountsOf(untaped.sandbox, credentials), onEvent: hear },
    now: untaped.sandbox.clock.now,
    // The story's faults are meant.
    logger: { info: ignore, warn: ignore, error: ignore },
    onChange(payment) {
      hear(payment);
      return payment.reference === "refused" && payment.status === "paid" ? { review: "Sold out." } : undefined;
    },
  });

  const ids: string[] = [];
  async function start(account: string, reference: string, more: Partial<StartInput> = {}): Promise<Payment> {
    const payment = await payments.start({ ...ORDER, account, reference, ...more });
    ids.push(payment.id);
    return payment;
  }
  async function after(ms: number): Promise<void> {
    clock.advance(ms);
    await payments.reconcile();
  }
  async function payAtBorica(form: Record<string, string>): Promise<void> {
    const { url, fields } = await borica.pay(form);
    await visit(payments, url, fields);
  }
  async function byBorica(reference: string, more?: Partial<StartInput>): Promise<string> {
    const payment = await start("borica", reference, more);
    await payAtBorica(await formOf(payments, payment));
    return payment.id;
  }
  async function payAtBankart(payment: Payment, form?: Record<string, string>): Promise<string> {
    await visit(payments, (await bankart.pay(await linkOf(payments, payment, form))).returnUrl);
    return payment.id;
  }

  // Finished.
  await start("borica", "expired", { expiresAt: new Date(untaped.sandbox.clock.now().getTime() + HOUR) });
  await payments.cancel((await start("borica", "cancelled")).id);
  await byBorica("paid", {
    ...{ scope: "магазин", amount: 123_456, description: "Поръчка № 1042 🌹" },
    metadata: { cart: "c-1", items: 2, gift: true, note: null },
  });
  await payments.refund(await byBorica("refunded"), { key: "refund-all", by: "Ана" });
  await payments.void(await byBorica("voided", { capture: "manual" }), { key: "void" });
  await byBorica("authorized", { capture: "manual" });
  await payments.refund(await payAtBankart(await start("bankart", "partly-refunded")), { key: "part", amount: 990 });

  // In front of a person.
  const twice = await start("borica", "paid-twice");
  for (const form of [await formOf(payments, twice), await formOf(payments, twice)]) await payAtBorica(form);
  await byBorica("refused");
  const late = await start("borica", "resolved");
  const lateForm = await formOf(payments, late);
  await payments.cancel(late.id);
  await payAtBorica(lateForm);
  await payments.resolve(late.id, { code: "paid_after_cancel", note: "Shipped after all.", by: "Ана" });
  const disputed = await start("costplus", "charged-back");
  const disputedLink = await linkOf(payments, disputed);
  await visit(payments, (await costplus.pay(disputedLink)).returnUrl);
  await costplus.chargeback(disputedLink);
  await payments.recheck(disputed.id);

  // Saved cards: one for the shop to charge, and one that the gateway has yet to delete.
  const signedIn = { customer: { ...customer, id: OWNER.customerId } };
  await payAtBankart(await start("bankart", "card-saved", signedIn), { save: "yes" });
  const [unwanted] = await payments.cards.list(OWNER);
  const { currency, returnUrl } = ORDER;
  const adding = { account: OWNER.account, currency, returnUrl, ...signedIn };
  ids.push(await payAtBankart(await payments.cards.add({ ...adding, series: { type: "variable" } }), { save: "yes" }));

  // Transfers and invoices.
  const transferred = await start("transfer", "refund-to-approve");
  infopay.credit({ iban: IBAN, amount: ORDER.amount, text: await instruct(payments, transferred) });
  await after(6 * HOUR);
  await payments.refund(transferred.id, { key: "to-approve" });
  const lines = [
    { name: "Розово масло", quantity: 2, amount: 4490 },
    { name: "Доставка", quantity: 1, amount: 500, delivery: true },
  ];
  await instruct(payments, await start("transfer", "transfer-awaited", { lines }));
  const toInvoice = await linkOf(payments, await start("infopay", "invoice-unsent", { lines }));
  await visit(payments, infopay.approve(toInvoice).url ?? "");
  infopay.expireSessions();
  infopay.inject({ fault: "html_error", call: "erp.createSession" });
  await after(SECOND);
  const loan = await linkOf(payments, await start("comfino", "loan-undecided", { lines }));
  await comfino.submit(loan);
  await after(MINUTE);
  bankart.inject({ fault: "drop_request", call: "deregister", times: 9 });
  await payments.cards.remove({ ...OWNER, card: unwanted?.id ?? "" });
  await payments.reconcile();

  // Under way when the shop stops.
  await start("borica", "open");
  await byBorica("untold");
  await borica.pay(await formOf(payments, await start("borica", "return-lost")));
  const form = await formOf(payments, await start("borica", "at-borica"));
  const atInfopay = await start("infopay", "at-infopay");
  const bank = await linkOf(payments, atInfopay);
  await pressCheckNow(payments, atInfopay.id);
  const card = await linkOf(payments, await start("bankart", "at-bankart"));
  const wallet = await linkOf(payments, await start("costplus", "at-costplus"));
  const held = await byBorica("capture-unanswered", { capture: "manual" });
  borica.inject({ fault: "drop_reply", call: "capture" });
  await payments.capture(held, { key: "capture", amount: 3000 });
  const sold = await payAtBankart(await start("bankart", "refund-unanswered"));
  bankart.inject({ fault: "drop_reply", call: "refund" });
  await payments.refund(sold, { key: "unanswered" });
  await payments.refund(await payAtBankart(await start("bankart", "refund-reserved")), {
    key: "reserved",
    reserve: true,
  });
  bankart.clearFaults();

  const cards = await payments.cards.list(OWNER);
  const readings = await Promise.all(ids.map((id) => readingOf(payments, id)));
  await payments.close();
  return { readings, held: { credentials, cards, form, links: { loan, bank, card, wallet } } };
}
