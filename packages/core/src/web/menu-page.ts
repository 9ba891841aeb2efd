import { html } from "hono/html";
import type { CardRecord } from "../model/cards.ts";
import type { CardFields, Offer } from "../model/choices.ts";
import type { Menu } from "../model/menu.ts";
import type { PaymentRecord } from "../model/records.ts";
import { type Markup, respond } from "./document.ts";
import { menuScript } from "./menu-script.ts";
import { MENU_TEXTS } from "./menu-texts.ts";
import { backLink, sumOf, summary, testMark } from "./pages.ts";

function option(name: string, value: string, checked: boolean, label: Markup | string, beside?: Markup): Markup {
  return html`<div class="option">
    <label
      ><input type="radio" name="${name}" value="${value}" required ${checked ? "checked" : ""} /><span
        >${label}</span
      ></label
    >
    ${beside ?? ""}
  </div>`;
}

function offerOption(payment: PaymentRecord, offer: Offer, index: number): Markup {
  const texts = MENU_TEXTS[payment.locale].offer;
  const rate = offer.apr?.toFixed(2).replace(".", payment.locale === "bg" ? "," : ".");
  const label = html`<strong>${texts.terms(offer.term, sumOf({ ...payment, amount: offer.instalment }))}</strong>
    <small>${offer.name}</small>
    <small
      >${texts.total} ${sumOf({ ...payment, amount: offer.total })}${rate ? ` · ${texts.apr} ${rate} %` : ""}</small
    >`;
  return option("offer", `${offer.type}:${offer.term}`, index === 0, label);
}

function offerList(payment: PaymentRecord, offers: readonly Offer[]): Markup {
  return html`<fieldset aria-labelledby="title">
    ${offers.map((offer, index) => offerOption(payment, offer, index))} ${examples(offers)}
  </fieldset>`;
}

function examples(offers: readonly Offer[]): Markup[] {
  const texts = new Set(offers.flatMap(({ example }) => example ?? []));
  return [...texts].map((text) => html`<p><small>${text}</small></p>`);
}

function cardOption({ locale }: PaymentRecord, card: CardRecord, index: number): Markup {
  const { cards: texts, buttons } = MENU_TEXTS[locale];
  const { id, brand, lastDigits, expiryMonth, expiryYear, series } = card;
  const name = `${brand?.replace(/^./, (first) => first.toUpperCase()) ?? texts.any} •••• ${lastDigits ?? ""}`;
  const expiry = expiryMonth && expiryYear && `${texts.expires} ${String(expiryMonth).padStart(2, "0")}/${expiryYear}`;
  const label = html`${name}<small>${[expiry, series && texts.inSeries].filter(Boolean).join(" · ")}</small>`;
  // It belongs to another form, or the Enter key would press it.
  const remove = html`<button
    class="remove"
    form="removal"
    name="remove"
    value="${id}"
    aria-label="${buttons.remove} ${name}"
  >
    ${buttons.remove}
  </button>`;
  return option("card", id, index === 0, label, remove);
}

function cardList(payment: PaymentRecord, cards: readonly CardRecord[]): Markup {
  const texts = MENU_TEXTS[payment.locale].cards;
  return html`<fieldset>
    <legend>${texts.legend}</legend>
    ${cards.map((card, index) => cardOption(payment, card, index))} ${option("card", "new", false, texts.new)}
  </fieldset>`;
}

function cardInputs({ locale }: PaymentRecord, { data }: CardFields): Markup {
  const { fields, problems } = MENU_TEXTS[locale];
  const texts = Object.entries(problems).map(([name, text]) => html` data-${name}="${text}"`);
  return html`<div id="card-fields" class="new-card" data-values="${JSON.stringify(data)}" hidden>
    <input type="hidden" name="token" />
    <label class="field">${fields.holder}<input id="card-holder" autocomplete="cc-name" maxlength="45" /></label>
    <div class="field">
      ${fields.number}
      <div id="card-number" class="frame"></div>
    </div>
    <div class="row">
      <label class="field"
        >${fields.month}<input id="card-month" autocomplete="cc-exp-month" inputmode="numeric" maxlength="2"
      /></label>
      <label class="field"
        >${fields.year}<input id="card-year" autocomplete="cc-exp-year" inputmode="numeric" maxlength="4"
      /></label>
      <div class="field">
        ${fields.cvv}
        <div id="card-cvv" class="frame"></div>
      </div>
    </div>
    <p id="card-problem" class="problem" role="alert" ${texts}></p>
  </div>`;
}

function instalmentList(payment: PaymentRecord, counts: readonly number[]): Markup {
  const { label, once, many } = MENU_TEXTS[payment.locale].instalments;
  const each = (count: number): string => sumOf({ ...payment, amount: Math.ceil(payment.amount / count) });
  return html`<label class="field"
    >${label}<select id="instalments" name="instalments">
      <option value="1">${once}</option>
      ${counts.map((count) => html`<option value="${count}">${many(count, each(count))}</option>`)}
    </select></label
  >`;
}

function consent({ locale, series }: PaymentRecord, required: boolean): Markup {
  return html`<label class="consent${required ? "" : " new-card"}">
    <input type="checkbox" id="save" name="save" value="yes" ${required ? "required" : ""} />
    <span>${MENU_TEXTS[locale].consent[series?.type ?? "store"]}</span>
  </label>`;
}

/** What the shopper is asked before an attempt. */
export function menuPage(
  payment: PaymentRecord,
  { menu, origins, refused }: { readonly menu: Menu; readonly origins: readonly string[]; readonly refused: boolean },
  payUrl: string,
): Promise<Response> {
  const { locale } = payment;
  const { titles, buttons, refused: refusal } = MENU_TEXTS[locale];
  const { offers, cards, cardFields, instalments = [], save } = menu;
  const onlyStores = payment.amount === 0;
  const title = titles[onlyStores ? "store" : offers ? "offers" : "pay"];
  const direct = onlyStores ? buttons.store : buttons.pay(sumOf(payment));
  const content = html`<h1 id="title">${title}</h1>
    ${refused ? html`<p class="problem" role="alert">${refusal}</p>` : ""} ${summary(payment)}
    <form id="choices" method="post" action="${payUrl}">
      ${offers ? offerList(payment, offers) : ""} ${cards.length > 0 ? cardList(payment, cards) : ""}
      ${cardFields ? cardInputs(payment, cardFields) : ""}
      ${instalments.length > 0 ? instalmentList(payment, instalments) : ""}
      ${save === "no" ? "" : consent(payment, save === "required")}
      <button id="pay" class="action main" data-direct="${direct}" data-onward="${buttons.continue}">
        ${cards.length > 0 ? direct : buttons.continue}
      </button>
    </form>
    ${cards.length > 0 ? html`<form id="removal" method="post" action="${payUrl}"></form>` : ""}
    ${backLink(payment, false)} ${testMark(payment)}`;
  return respond({
    ...{ status: refused ? 400 : 200, locale, title, bad: false, content, origins: "anywhere" },
    script: menuScript(cardFields),
    guest: cardFields && { attributes: cardFields.script, origins },
  });
}
