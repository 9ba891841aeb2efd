import { StotinkaError } from "../../base/errors.ts";
import { type AccountForm, defineAccountForm } from "../../model/account-form.ts";
import { askForAnyOrder } from "./diagnosis.ts";
import { boricaGateway } from "./gateway.ts";
import { gatewayOptionsSchema, type ParsedOptions } from "./options.ts";
import { openTerminal } from "./terminal.ts";

async function verify(options: ParsedOptions): Promise<void> {
  const { result, message } = await askForAnyOrder(openTerminal(options, "borica"));
  if (result === "refused") throw new StotinkaError("login_refused", message);
  if (result === "unknown") throw new StotinkaError("gateway_unreachable", `${message} Try again in a minute.`);
}

export const boricaForm: AccountForm = defineAccountForm({
  gateway: "borica",
  title: { bg: "БОРИКА", en: "BORICA" },
  method: { bg: "Банкова карта", en: "Card" },
  registersReturnAddress: true,
  operatorMustSet: { test: [], production: [] },
  schema: gatewayOptionsSchema,
  fields: {
    terminal: {
      label: { bg: "Номер на терминал (TID)", en: "Terminal ID (TID)" },
      hint: { bg: "8 знака, например V1800001.", en: "8 characters, such as V1800001." },
    },
    merchantId: {
      label: { bg: "Номер на търговец (MID)", en: "Merchant ID (MID)" },
      hint: { bg: "10 знака, например 1600000001.", en: "10 characters, such as 1600000001." },
    },
    merchantName: { label: { bg: "Име на страницата за плащане", en: "Name on the payment page" } },
    privateKey: {
      kind: "key",
      label: { bg: "Частен ключ", en: "Private key" },
      hint: {
        bg: "Ключът, с който сте направили заявката за сертификат, а не полученият файл .cer.",
        en: "The key that you made the certificate request with, not the .cer file that came back.",
      },
    },
    passphrase: { kind: "secret", label: { bg: "Парола на ключа", en: "Passphrase of the key" } },
    certificate: {
      kind: "key",
      label: { bg: "Сертификат", en: "Certificate" },
      hint: {
        bg: "Полученият файл .cer. С него ще ви предупредим, преди да изтече.",
        en: "The .cer file that came back. With it, you are warned before it ends.",
      },
    },
    currency: { label: { bg: "Валута на терминала", en: "Currency of the terminal" } },
    scheme: { label: { bg: "Схема на подписване", en: "Signing scheme" } },
    merchantEmail: { label: { bg: "Имейл на магазина", en: "E-mail of the shop" } },
    holdDays: { label: { bg: "Срок на блокираната сума, в дни", en: "Days that a hold lasts" } },
    "orderRange.first": {
      label: { bg: "Първи номер на поръчка", en: "First order number" },
      hint: {
        bg: "Само ако терминалът се ползва и от друга система.",
        en: "Only if another system uses this terminal too.",
      },
    },
    "orderRange.last": { label: { bg: "Последен номер на поръчка", en: "Last order number" } },
    forceChallenge: {
      label: { bg: "Искай 3-D Secure потвърждение винаги", en: "Always ask for a 3-D Secure challenge" },
    },
  },
  build: boricaGateway,
  verify,
});
