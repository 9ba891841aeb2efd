import { html } from "hono/html";
import type { Markup } from "./layout.ts";

/** The page's script. Without it, the buttons stay hidden. */
export const FILL_IN: string = `
for (const button of document.querySelectorAll("button.fill")) {
  button.hidden = false;
  button.addEventListener("click", () => {
    for (const [name, value] of Object.entries(button.dataset)) document.getElementById(name).value = value;
    document.getElementById("pay").focus();
  });
}`;

interface TestCard {
  readonly number: string;
  readonly about: string;
  /** What its button types, by the id of each input. */
  readonly typed: Readonly<Record<string, string>>;
}

export function inFours(number: string): string {
  return number.replace(/\d{4}(?=\d)/g, "$& ");
}

export function testCards(
  texts: Readonly<Record<"testCards" | "testCardsHint" | "use", string>>,
  cards: readonly TestCard[],
): Markup {
  const rows = cards.map(({ number, about, typed }) => {
    const data = Object.entries(typed).map(([id, value]) => html` data-${id}="${value}"`);
    return html`<li>
      <span><code>${inFours(number)}</code><small>${about}</small></span>
      <button type="button" class="quiet fill" aria-label="${texts.use} ${inFours(number)}, ${about}" ${data} hidden>
        ${texts.use}
      </button>
    </li>`;
  });
  return html`<section>
    <h2>${texts.testCards}</h2>
    <p class="hint">${texts.testCardsHint}</p>
    <ul>
      ${rows}
    </ul>
  </section>`;
}
