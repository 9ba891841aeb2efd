import { readForm } from "../form.ts";
import type { Host } from "../server.ts";
import { entryFrom, readCard, testEntry } from "./cards.ts";
import { framePage, PAYMENT_JS } from "./pages/card-fields.ts";
import { hostedPage, noPage } from "./pages/hosted.ts";
import { PATHS } from "./paths.ts";
import type { Processor } from "./processor.ts";
import { AUTHENTICATIONS, CANCELLED, returnUrlOf, submitCard } from "./shopper.ts";

export function addPageRoutes({ app, clock }: Host, processor: Processor): void {
  app.on(["GET", "POST"], `${PATHS.page}/:id`, async (context) => {
    const form = await readForm(context);
    const transaction = processor.pageOf(context.req.param("id"));
    if (transaction === undefined) return noPage();
    const back = (): Response => context.redirect(returnUrlOf(transaction), 303);
    if (transaction.status !== "REDIRECT") return back();
    const example = testEntry(clock.now());
    if (context.req.method !== "POST") return hostedPage(transaction, example, []);

    if (form.has("cancel")) return processor.finish(transaction, CANCELLED).then(back);
    const card = transaction.card ?? readCard(transaction.connector.debitOnly ? example : entryFrom(form), clock.now());
    if (Array.isArray(card)) return hostedPage(transaction, example, card);
    const authentication = AUTHENTICATIONS.find((each) => each === form.get("authentication")) ?? "failed";
    return submitCard(processor, transaction, card, authentication).then(back);
  });

  app.get(PATHS.script, (context) => context.body(PAYMENT_JS, 200, { "content-type": "text/javascript" }));
  app.get(PATHS.frame, (context) => framePage(context.req.query("field") === "cvv" ? "cvv" : "number"));

  app.post(PATHS.tokenize, async (context) => {
    const form = await readForm(context);
    const card = readCard(entryFrom(form), clock.now());
    if (Array.isArray(card)) return context.json({ errors: card }, 422);
    const token = processor.tokenize(form.get("key") ?? "", card);
    if (token === undefined)
      return context.json({ errors: [{ attribute: "integration_key", key: "errors.invalid" }] }, 401);
    const { brand, number, month, year } = card;
    return context.json({ token, cardData: { card_type: brand, last_four_digits: number.slice(-4), month, year } });
  });
}
