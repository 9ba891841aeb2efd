import { html } from "hono/html";
import type { Markup } from "../../pages/layout.ts";
import type { Fields } from "../types.ts";
import { languageOf, TEXTS } from "./texts.ts";

export function summary(form: Fields): Markup {
  const texts = TEXTS[languageOf(form)];
  return html`<dl>
    <div>
      <dt>${texts.merchant}</dt>
      <dd>${form.MERCH_NAME}</dd>
    </div>
    <div>
      <dt>${texts.description}</dt>
      <dd>${form.DESC}</dd>
    </div>
    <div>
      <dt>${texts.order}</dt>
      <dd>${form.ORDER}</dd>
    </div>
    <div>
      <dt>${texts.amount}</dt>
      <dd class="amount">${form.AMOUNT} ${form.CURRENCY}</dd>
    </div>
  </dl>`;
}
