import type { CardFields, Choices } from "../../../model/choices.ts";
import type { Settings } from "./options.ts";

const SET_UP = `({ numberId, cvvId, style, data }) => new Promise((ready) => {
  const fields = { number: "number", cvv: "cvv", month: "expiry", year: "expiry" };
  const wrong = (errors) => [...new Set(errors.map(({ attribute }) => fields[attribute] ?? "holder"))];
  new PaymentJs("1.2").init(data.publicIntegrationKey, numberId, cvvId, (payment) => {
    payment.setNumberStyle(style);
    payment.setCvvStyle(style);
    ready(({ holder, month, year }) => new Promise((resolve, reject) => {
      payment.tokenize({ card_holder: holder, month, year }, (token) => resolve(token), (errors) => reject(wrong(errors)));
    }));
  });
})`;

function cardFieldsOf({ cardFields, publicIntegrationKey, baseUrl }: Settings): CardFields | undefined {
  if (!cardFields || publicIntegrationKey === undefined) return undefined;
  return {
    script: { src: `${baseUrl}/js/integrated/payment.min.js`, "data-main": "payment-js" },
    setUp: SET_UP,
    data: { publicIntegrationKey },
  };
}

export function choicesFor(settings: Settings, amount: number): Choices {
  const { counts = [], leastAmount = 0 } = settings.instalments ?? {};
  const instalments = [...new Set(counts)]
    .filter((count) => count > 1 && count * Math.max(leastAmount, 1) <= amount)
    .sort((first, second) => first - second);
  return { instalments: instalments.length === 0 ? undefined : instalments, cardFields: cardFieldsOf(settings) };
}
