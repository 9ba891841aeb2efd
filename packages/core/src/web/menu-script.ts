import type { CardFields } from "../model/choices.ts";
import { type Script, script } from "./document.ts";

/**
 * The script of the page of choices. It names the button for what it will do, stops a second click, and swaps a typed
 * card for its token. The card's own fields have no names, so nothing of a card is ever posted to the shop. If the
 * gateway's script does not load, they stay hidden and the shopper gets the gateway's page.
 */
export function menuScript(cardFields: CardFields | undefined): Script {
  return script(`
const $ = (id) => document.getElementById(id), form = $("choices"), pay = $("pay"), fields = $("card-fields");
let tokenize;
const isNew = () => (form.elements.card?.value ?? "new") === "new";
const label = () => { pay.textContent = pay.dataset[tokenize || !isNew() ? "direct" : "onward"]; };
form.addEventListener("change", label);
addEventListener("pageshow", () => { pay.disabled = false; if (fields) form.elements.token.value = ""; });
label();
form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (pay.disabled) return;
  pay.disabled = true;
  try {
    if (tokenize && isNew()) {
      const [holder, month, year] = ["holder", "month", "year"].map((name) => $("card-" + name).value.trim());
      const card = { holder, month: month.padStart(2, "0"), year: year.length === 2 ? "20" + year : year };
      form.elements.token.value = await tokenize(card);
    }
    form.submit();
  } catch (wrong) {
    const problem = $("card-problem"), texts = problem.dataset;
    const found = Array.isArray(wrong) ? [...new Set(wrong)].map((name) => texts[name]).filter(Boolean) : [];
    problem.textContent = found.join(" ") || texts.other;
    pay.disabled = false;
  }
});
if (fields) {
  const style = { width: "100%", height: "42px", padding: "0 12px", border: "0", outline: "0", "box-sizing": "border-box", font: "16px system-ui, sans-serif" };
  fields.hidden = false;
  Promise.resolve()
    .then(() => (${cardFields?.setUp ?? "undefined"})({ numberId: "card-number", cvvId: "card-cvv", style, data: JSON.parse(fields.dataset.values) }))
    .then((ready) => { tokenize = ready; fields.dataset.ready = ""; label(); }, () => { fields.hidden = true; });
}`);
}
