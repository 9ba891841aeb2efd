import { html } from "hono/html";
import { fact } from "../../pages/facts.ts";
import type { Markup } from "../../pages/layout.ts";
import type { Fields } from "../types.ts";
import { languageOf, TEXTS } from "./texts.ts";

export function summary(form: Fields): Markup {
  const texts = TEXTS[languageOf(form)];
  return html`<dl>
    ${fact(texts.merchant, form.MERCH_NAME)} ${fact(texts.description, form.DESC)} ${fact(texts.order, form.ORDER)}
    ${fact(texts.amount, html`${form.AMOUNT} ${form.CURRENCY}`, "amount")}
  </dl>`;
}
