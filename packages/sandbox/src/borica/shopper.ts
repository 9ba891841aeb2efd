import type { ReturnFault } from "../return-faults.ts";
import { boricaCards, futureExpiry, ONE_TIME_CODE } from "./cards.ts";
import type { Visit } from "./checkout.ts";
import type { Answer, Gateway } from "./gateway.ts";
import { isAttempt, kindOf, type Fields } from "./types.ts";

export interface BoricaPayOptions {
  /** One of `boricaCards`; by default the one that `open` entered, else the Visa. */
  card?: string;
  /** `MM/YY`; a future month by default. */
  expiry?: string;
  /** The one-time code; the right one by default. */
  code?: string;
  /** Press Cancel on the card page. */
  cancel?: boolean;
  /** Approve for this amount, in minor units, in place of the form's. */
  amount?: number;
}

/** What the browser would post to the shop. */
export interface BoricaReturn {
  url: string;
  fields: Record<string, string>;
  /** The injected return fault that this return used up. The caller does the posting, so it acts the fault out. */
  fault?: ReturnFault;
}

export async function pay(gateway: Gateway, form: Fields, options: BoricaPayOptions = {}): Promise<BoricaReturn> {
  const { code = ONE_TIME_CODE, cancel, amount } = options;
  if (amount !== undefined && !(Number.isSafeInteger(amount) && amount > 0)) {
    throw new TypeError("pay: amount must be a positive whole number of minor units.");
  }

  const { checkout } = gateway;
  let answer = await arrive(gateway, form);
  if (answer.to === "card") {
    answer = await (cancel ? gateway.answer(checkout.cancel(answer.visit)) : typeCard(gateway, answer.visit, options));
  }
  if (answer.to === "code") answer = await gateway.answer(await checkout.enterCode(answer.visit, code, amount));
  if (answer.to !== "shop") throw new Error(`pay: ${describe(answer)}`);
  return { url: answer.url, fields: { ...answer.fields }, ...(answer.fault && { fault: answer.fault }) };
}

export async function open(gateway: Gateway, form: Fields, options: { card?: string } = {}): Promise<void> {
  let answer = await arrive(gateway, form);
  if (answer.to === "card") {
    if (options.card === undefined) return;
    answer = await typeCard(gateway, answer.visit, options);
  }
  if (answer.to !== "code") throw new Error(`open: ${describe(answer)}`);
}

async function arrive(gateway: Gateway, form: Fields): Promise<Answer> {
  const kind = kindOf(form.TRTYPE);
  if (kind !== undefined && !isAttempt(kind)) {
    throw new TypeError(`A shopper cannot bring a ${kind} request. Post it to gatewayUrl.`);
  }
  const visit = gateway.checkout.waiting(form);
  return visit ? { to: "card", visit } : gateway.receive(new URLSearchParams(form), "POST");
}

function typeCard(gateway: Gateway, visit: Visit, options: BoricaPayOptions): Promise<Answer> {
  const { card = boricaCards[visit.card?.name ?? "visa"], expiry = futureExpiry(gateway.clock.now()) } = options;
  return gateway.answer(gateway.checkout.enterCard(visit, { card, expiry, cvc: "123" }));
}

function describe(answer: Answer): string {
  switch (answer.to) {
    case "card":
    case "code":
      return "the card page did not take the card. Use one of boricaCards, and an expiry as MM/YY.";
    case "shop":
    case "server":
      return `the gateway sent the shopper back with RC ${answer.fields.RC ?? ""}: ${answer.fields.STATUSMSG ?? ""}`;
    case "error":
      return `the shopper ended on the gateway's error page with RC ${answer.refusal.rc}: ${answer.refusal.problem}`;
    case "nowhere":
      return "the gateway dropped the connection, as an injected fault asked.";
  }
}
