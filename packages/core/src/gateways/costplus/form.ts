import { StotinkaError } from "../../base/errors.ts";
import { type AccountForm, defineAccountForm } from "../../model/account-form.ts";
import { recentOrders, showsWrongKey } from "./diagnose.ts";
import { costplusGateway } from "./gateway.ts";
import { gatewayOptionsSchema, type Settings } from "./options.ts";
import { WRONG_KEY } from "./outcomes.ts";

async function verifyKey(settings: Settings): Promise<void> {
  const orders = await recentOrders(settings, Date.now());
  if (showsWrongKey(orders, settings)) throw new StotinkaError("login_refused", WRONG_KEY[settings.environment]);
}

export const costplusForm: AccountForm = defineAccountForm({
  gateway: "costplus",
  title: { bg: "Cost+", en: "Cost+" },
  method: { bg: "Банкова карта", en: "Card" },
  registersReturnAddress: false,
  operatorMustSet: { test: [], production: [] },
  schema: gatewayOptionsSchema,
  fields: {
    apiKey: {
      kind: "secret",
      label: { bg: "API ключ", en: "API key" },
      hint: {
        bg: "В таблото на Cost+: Websites, сайтът, Integration. За тестове вземете ключа на sandbox сайт.",
        en: "In the Cost+ dashboard: Websites, the site, Integration. For tests, take the key of a sandbox website.",
      },
    },
    merchantId: {
      label: { bg: "Идентификатор на проекта", en: "Project ID" },
      hint: {
        bg: "Въведете го преди първото плащане, за да можете да връщате суми и след смяна на ключа.",
        en: "Enter it before the first payment, so that you can still refund after a change of key.",
      },
    },
    paymentMethods: {
      label: { bg: "Начини на плащане", en: "Payment methods" },
      hint: {
        bg: "Със запетаи, например credit-card, vipps-mobilepay.",
        en: "With commas, such as credit-card, vipps-mobilepay.",
      },
    },
    locale: { label: { bg: "Език на страницата за плащане", en: "Language of the payment page" } },
    holdDays: { label: { bg: "Срок на блокираната сума, в дни", en: "Days that a hold lasts" } },
  },
  build: costplusGateway,
  verify: verifyKey,
});
