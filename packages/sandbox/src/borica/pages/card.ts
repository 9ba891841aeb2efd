import { html } from "hono/html";
import { hiddenInputs } from "../../pages/hidden-inputs.ts";
import { type Markup, renderPage } from "../../pages/layout.ts";
import { FILL_IN, inFours, testCards } from "../../pages/test-cards.ts";
import { RETURN_FAULTS, type ReturnFault } from "../../return-faults.ts";
import { boricaCards, CARD_NAMES, futureExpiry, type CardEntry } from "../cards.ts";
import type { Visit } from "../checkout.ts";
import { PATHS } from "../paths.ts";
import { summary } from "./summary.ts";
import { languageOf, TEXTS } from "./texts.ts";

export function cardPage(visit: Visit, mistake?: keyof CardEntry, chosen?: ReturnFault): Promise<Response> {
  const { request, arrivedAt } = visit.transaction;
  const language = languageOf(request.fields);
  const texts = TEXTS[language];

  // Nothing typed is shown again, and autocomplete is off so that the browser offers no real card.
  const input = (name: keyof CardEntry): Markup =>
    html`<div>
      <label for="${name}">${texts.inputs[name]}</label>
      <input
        id="${name}"
        name="${name}"
        inputmode="numeric"
        autocomplete="off"
        required
        ${name === mistake ? html`aria-invalid="true" aria-describedby="mistake" autofocus` : ""}
      />
    </div>`;
  const faults = RETURN_FAULTS.map(
    (fault) => html`<option value="${fault}" ${fault === chosen ? "selected" : ""}>${texts.faults[fault]}</option>`,
  );

  const cards = CARD_NAMES.map((name) => {
    const number = boricaCards[name];
    return {
      number,
      about: texts.cards[name],
      typed: { card: inFours(number), expiry: futureExpiry(arrivedAt), cvc: "123" },
    };
  });

  return renderPage({
    language,
    title: texts.cardTitle,
    script: FILL_IN,
    content: html`<section>
        <h1>${texts.cardTitle}</h1>
        ${summary(request.fields)}
        ${mistake ? html`<p id="mistake" class="problem" role="alert">${texts.mistakes[mistake]}</p>` : ""}
        <form method="post" action="${PATHS.page}">
          ${hiddenInputs({ visit: visit.id })} ${input("card")}
          <div class="pair">${input("expiry")} ${input("cvc")}</div>
          <div>
            <label for="fault">${texts.fault}</label>
            <select id="fault" name="fault">
              <option value="">${texts.noFault}</option>
              ${faults}
            </select>
          </div>
          <button id="pay">${texts.pay} ${request.fields.AMOUNT} ${request.fields.CURRENCY}</button>
          <button id="cancel" name="cancel" class="quiet" formnovalidate>${texts.cancel}</button>
        </form>
      </section>
      ${testCards(texts, cards)}`,
  });
}
