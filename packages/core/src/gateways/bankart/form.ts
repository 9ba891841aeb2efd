import { type AccountForm, defineAccountForm } from "../../model/account-form.ts";
import { bankartGateway } from "./gateway/bankart.ts";
import { askForNothing } from "./gateway/diagnose.ts";
import { gatewayOptionsSchema } from "./gateway/options.ts";

export const bankartForm: AccountForm = defineAccountForm({
  gateway: "bankart",
  title: { bg: "Bankart", en: "Bankart" },
  method: { bg: "Банкова карта", en: "Card" },
  registersReturnAddress: false,
  operatorMustSet: { test: [], production: [] },
  schema: gatewayOptionsSchema,
  fields: {
    username: {
      label: { bg: "API потребител", en: "API username" },
      hint: { bg: "Не е този, с който влизате в портала.", en: "Not the one that you sign in to the portal with." },
    },
    password: { kind: "secret", label: { bg: "API парола", en: "API password" } },
    apiKey: {
      kind: "secret",
      label: { bg: "API ключ на конектора", en: "API key of the connector" },
      hint: {
        bg: "За тестове вземете конектора, чието име завършва на Sim. Всеки друг движи истински пари.",
        en: "For tests, take the connector whose name ends in Sim. Any other moves real money.",
      },
    },
    sharedSecret: { kind: "secret", label: { bg: "Споделена тайна (Shared secret)", en: "Shared secret" } },
    "instalments.counts": {
      label: { bg: "Брой вноски", en: "Numbers of instalments" },
      hint: {
        bg: "Само тези от договора ви, например 3, 6, 12.",
        en: "Only those in your contract, such as 3, 6, 12.",
      },
    },
    "instalments.leastAmount": {
      label: { bg: "Най-малка вноска, в центове", en: "Least instalment, in cents" },
      hint: { bg: "5000 означава 50,00.", en: "5000 means 50.00." },
    },
    cardFields: {
      label: { bg: "Картата се въвежда на страницата за плащане", en: "Take the card on the pay page" },
      hint: { bg: "Изисква публичния ключ за интеграция.", en: "Needs the public integration key." },
    },
    publicIntegrationKey: { label: { bg: "Публичен ключ за интеграция", en: "Public integration key" } },
    language: {
      label: { bg: "Език на страницата на Bankart", en: "Language of Bankart's page" },
      hint: {
        bg: "Две букви, например sl. Празно: езикът на купувача.",
        en: "Two letters, such as sl. Empty: the shopper's.",
      },
    },
    preferChallenge: {
      label: { bg: "Искай 3-D Secure потвърждение винаги", en: "Always ask for a 3-D Secure challenge" },
    },
    debitOnly: {
      label: { bg: "Конекторът не блокира суми (Flik)", en: "The connector only debits (Flik)" },
      method: { bg: "Flik", en: "Flik" },
    },
    hashPassword: {
      label: { bg: "Изпращай паролата хеширана", en: "Send the password hashed" },
      hint: { bg: "Само ако Bankart отказва вярната парола.", en: "Only if Bankart refuses the right password." },
    },
  },
  build: bankartGateway,
  verify: (connector) => askForNothing({ connector, now: Date.now() }),
});
