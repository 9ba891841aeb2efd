import { html } from "hono/html";
import { fact } from "../../pages/facts.ts";
import { type Markup, renderPage } from "../../pages/layout.ts";
import { FILL_IN, testCards } from "../../pages/test-cards.ts";
import { toMajor } from "../amounts.ts";
import { type CardEntry, type CardMistake, TEST_CARDS } from "../cards.ts";
import { AUTHENTICATIONS } from "../shopper.ts";
import { instalmentsOf, type Transaction } from "../transactions.ts";
import { TEXTS, type Texts } from "./texts.ts";

/** Nothing typed is shown again, and autocomplete is off so that the browser offers no real card. */
function cardInputs(texts: Texts, example: CardEntry, mistakes: readonly CardMistake[]): Markup {
  const input = (name: keyof CardEntry): Markup =>
    html`<div>
      <label for="${name}">${texts.inputs[name]}</label>
      <input
        id="${name}"
        name="${name}"
        value="${example[name]}"
        autocomplete="off"
        aria-invalid="${String(mistakes.some(({ attribute }) => attribute === name))}"
        required
      />
    </div>`;
  const wrong = mistakes.map(({ attribute }) => texts.inputs[attribute]).join(", ");
  return html`${wrong === "" ? "" : html`<p class="problem" role="alert">${texts.mistake} ${wrong}</p>`}
    ${input("number")}
    <div class="pair">${input("month")} ${input("year")}</div>
    <div class="pair">${input("card_holder")} ${input("cvv")}</div>`;
}

function cardList(texts: Texts): Markup {
  const cards = Array.from(TEST_CARDS, ([number, { brand, approved }]) => {
    const about = `${brand.charAt(0).toUpperCase()}${brand.slice(1)}, ${approved ? texts.approved : texts.declined}`;
    return { number, about, typed: { number } };
  });
  return testCards(texts, cards);
}

/** With a card from a token or from the store, only 3-D Secure is left to do. */
export function hostedPage(
  transaction: Transaction,
  example: CardEntry,
  mistakes: readonly CardMistake[],
): Promise<Response> {
  const { fields, amount, currency, card, connector } = transaction;
  const language = fields.language === "bg" ? "bg" : "en";
  const texts = TEXTS[language];
  const title = amount === 0 ? texts.storeTitle : texts.title;
  const sum = `${toMajor(amount, currency)} ${currency}`;
  const instalments = instalmentsOf(transaction);
  const asksForCard = card === undefined && connector.debitOnly !== true;
  const results = AUTHENTICATIONS.map((each) => html`<option value="${each}">${texts.authentications[each]}</option>`);
  return renderPage({
    language,
    title,
    script: FILL_IN,
    content: html`<section>
        <h1>${title}</h1>
        <dl>
          ${fact(texts.description, fields.description ?? transaction.id)}
          ${card === undefined ? "" : fact(texts.card, `•••• ${card.number.slice(-4)}`)}
          ${instalments > 1 ? fact(texts.instalments, instalments) : ""}
          ${amount === 0 ? "" : fact(texts.amount, sum, "amount")}
        </dl>
        <form method="post">
          ${asksForCard ? cardInputs(texts, example, mistakes) : ""}
          <div>
            <label for="authentication">${texts.authentication}</label>
            <select id="authentication" name="authentication">
              ${results}
            </select>
          </div>
          <button id="pay">${amount === 0 ? texts.store : `${texts.pay} ${sum}`}</button>
          <button id="cancel" name="cancel" class="quiet" formnovalidate>${texts.cancel}</button>
        </form>
      </section>
      ${asksForCard ? cardList(texts) : ""}`,
  });
}

export function noPage(): Promise<Response> {
  const title = "No such payment";
  const content = html`<section>
    <h1>${title}</h1>
    <p>This link is not known here. Go back to the shop and start again.</p>
  </section>`;
  return renderPage({ language: "en", title, content, status: 404 });
}
