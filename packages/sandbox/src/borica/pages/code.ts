import { html } from "hono/html";
import { hiddenInputs } from "../../pages/hidden-inputs.ts";
import { renderPage } from "../../pages/layout.ts";
import type { ReturnFault } from "../../return-faults.ts";
import { ONE_TIME_CODE, type Card } from "../cards.ts";
import type { Visit } from "../checkout.ts";
import { PATHS } from "../paths.ts";
import { summary } from "./summary.ts";
import { languageOf, TEXTS } from "./texts.ts";

export function codePage(visit: Visit, card: Card, chosen?: ReturnFault): Promise<Response> {
  const form = visit.transaction.request.fields;
  const language = languageOf(form);
  const texts = TEXTS[language];
  return renderPage({
    language,
    title: texts.codeTitle,
    content: html`<section>
      <h1>${texts.codeTitle}</h1>
      <p>${texts.codeIntro} <code>${card.masked}</code>.</p>
      ${summary(form)}
      <form method="post" action="${PATHS.page}">
        ${hiddenInputs({ visit: visit.id, fault: chosen ?? "" })}
        <div>
          <label for="code">${texts.code}</label>
          <input
            id="code"
            name="code"
            inputmode="numeric"
            autocomplete="off"
            aria-describedby="hint"
            required
            autofocus
          />
          <p id="hint" class="hint">${texts.codeHint} <strong>${ONE_TIME_CODE}</strong>.</p>
        </div>
        <button id="confirm">${texts.confirm}</button>
      </form>
    </section>`,
  });
}
