import type { Payment } from "@stotinka/core";
import { MINUTE, SECOND } from "@stotinka/core/internal";
import { bankartCards } from "@stotinka/sandbox";
import type { Cast } from "./cast.ts";
import { SHOP_URL } from "./gateways.ts";

/** What the pay page hands a shopper: a link, a form's fields, or the reference of a transfer. */
export interface Ticket {
  readonly payment: Payment;
  readonly link: string;
  readonly fields: Record<string, string>;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };

export function post(fields: Record<string, string>): RequestInit {
  const headers = { "content-type": "application/x-www-form-urlencoded" };
  return { method: "POST", headers, body: new URLSearchParams(fields).toString() };
}

function inputsOf(page: string, type: string): [name: string, value: string][] {
  const inputs = page.matchAll(new RegExp(`type="${type}" name="([^"]+)" value="([^"]*)"`, "g"));
  const unescaped = (text: string): string => text.replace(/&(#?\w+);/g, (all, name: string) => ENTITIES[name] ?? all);
  return Array.from(inputs, ([, name = "", value = ""]) => [name, unescaped(value)]);
}

function choose({ stage, far, accounts }: Cast, { reference }: Payment, page: string): Record<string, string> {
  const { dice } = stage;
  const form: Record<string, string> = {};
  const radios = inputsOf(page, "radio");
  const [name, value] = radios.length === 0 ? [] : dice.pick(radios);
  if (name !== undefined && value !== undefined) form[name] = value;
  if (name === "offer") stage.note("chose an offer", reference);
  if (name === "card" && value !== "new") stage.note("chose a saved card", reference);
  else if (page.includes('name="token"')) {
    const card = dice.chance(0.2) ? bankartCards.visaDeclined : bankartCards.visa;
    form.token = far.bankart.tokenize(accounts.cardFieldsKey, card);
    stage.note("typed a card", reference);
  }
  if (page.includes('name="instalments"') && dice.chance(0.2)) {
    form.instalments = "3";
    stage.note("chose instalments", reference);
  }
  if (page.includes('name="save"') && (/name="save"[^>]*required/.test(page) || dice.chance(0.6))) {
    form.save = "yes";
    stage.note("saved a card", reference);
  }
  return form;
}

/** Gives nothing if the page leads nowhere: it is down, the payment is closed, or a card was charged on the spot. */
export async function visitPayPage(cast: Cast, payment: Payment): Promise<Ticket | undefined> {
  const { stage, shop } = cast;
  const { dice, time } = stage;
  const click = (init?: RequestInit): Promise<Response | undefined> => {
    if (dice.chance(0.04)) {
      stage.note("clicked twice", payment.reference);
      time.spawn(dice.span(1, SECOND), () => shop.request(payment.payUrl, init));
    }
    return shop.request(payment.payUrl, init);
  };
  const ticket = { payment, link: "", fields: {} };

  let response = await click();
  const page = response?.status === 200 ? await response.text() : "";
  const reference = /id="reference">(.+?)<\/dd>/s.exec(page)?.[1]?.replace(/<[^>]*>|\s/g, "");
  if (reference !== undefined) {
    if (dice.chance(0.7)) await click(post({}));
    return { ...ticket, fields: { reference } };
  }
  if (page.includes('name="P_SIGN"')) return { ...ticket, fields: Object.fromEntries(inputsOf(page, "hidden")) };
  if (/name="(offer|instalments)"/.test(page)) {
    await stage.wait(SECOND, MINUTE);
    response = await click(post(choose(cast, payment, page)));
  }
  const link = response?.headers.get("location") ?? SHOP_URL;
  stage.tell(payment.reference, `the pay page of ${payment.gateway} answers ${response?.status ?? "nothing"}`);
  return link.startsWith(SHOP_URL) ? undefined : { ...ticket, link };
}
