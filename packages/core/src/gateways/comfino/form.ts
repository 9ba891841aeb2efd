import { StotinkaError } from "../../base/errors.ts";
import { type AccountForm, defineAccountForm } from "../../model/account-form.ts";
import { isActive } from "./account.ts";
import { comfinoGateway } from "./gateway/comfino.ts";
import { connect } from "./gateway/connect.ts";
import { INACTIVE } from "./gateway/diagnose.ts";
import { comfinoOptionsSchema } from "./gateway/options.ts";

export const comfinoForm: AccountForm = defineAccountForm({
  gateway: "comfino",
  title: { bg: "Comfino", en: "Comfino" },
  method: { bg: "На изплащане с Comfino", en: "Instalments or pay later with Comfino" },
  registersReturnAddress: false,
  operatorMustSet: { test: [], production: [] },
  schema: comfinoOptionsSchema,
  fields: {
    apiKey: {
      kind: "secret",
      label: { bg: "API ключ", en: "API key" },
      hint: {
        bg: "В настройките за плащане на магазина направете задължителни името, фамилията, имейла и телефона.",
        en: "In the shop's checkout settings, require the first name, the last name, the e-mail and the phone.",
      },
    },
    merchant: {
      label: { bg: "Име на профила", en: "Name of this account" },
      hint: {
        bg: "По ваш избор; не го променяйте. С него започнатите плащания продължават и след смяна на ключа.",
        en: "Choose one and keep it. With it, open payments carry on after a change of key.",
      },
    },
    previousApiKey: {
      kind: "secret",
      label: { bg: "Предишен API ключ", en: "Previous API key" },
      hint: {
        bg: "Само след смяна на ключа, докато пристигат известия със стария.",
        en: "Only after a change of key, while notifications still come with the old one.",
      },
    },
    currency: { label: { bg: "Валута по договора", en: "Currency of your contract" } },
    choices: {
      label: { bg: "Показвай офертите преди заявката", en: "Show the offers before the application" },
    },
  },
  build: comfinoGateway,
  async verify(options): Promise<void> {
    if (!(await isActive(connect(options, "question")))) throw new StotinkaError("login_refused", INACTIVE);
  },
});
