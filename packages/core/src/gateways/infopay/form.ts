import { DAY } from "../../base/time.ts";
import { type AccountForm, defineAccountForm, type FieldNote } from "../../model/account-form.ts";
import { openShop } from "./checkout/shop.ts";
import { bankTransferGateway } from "./gateways/bank-transfer.ts";
import { openCompany } from "./gateways/company.ts";
import { findOwnAccount, logInAndOut } from "./gateways/diagnosis.ts";
import { infopayGateway } from "./gateways/infopay.ts";
import { bankTransferOptionsSchema, infopayOptionsSchema } from "./gateways/options.ts";

const IBAN: FieldNote = { label: { bg: "IBAN, по който получавате парите", en: "IBAN that is paid into" } };
const UNIQUE_ID: FieldNote = { kind: "secret", label: { bg: "ERP: Unique ID", en: "ERP unique ID" } };
const ACCESS_TOKEN: FieldNote = { kind: "secret", label: { bg: "ERP: Access token", en: "ERP access token" } };

export const infopayForm: AccountForm = defineAccountForm({
  gateway: "infopay",
  title: { bg: "Infopay Checkout", en: "Infopay Checkout" },
  method: { bg: "Плащане през вашата банка", en: "Pay by bank" },
  registersReturnAddress: false,
  operatorMustSet: { test: [], production: ["baseUrl"] },
  schema: infopayOptionsSchema,
  fields: {
    authId: { kind: "secret", label: { bg: "Auth ID", en: "Auth ID" } },
    authSecret: { kind: "secret", label: { bg: "Auth secret", en: "Auth secret" } },
    shopId: { label: { bg: "Номер на магазина (Shop ID)", en: "Shop ID" } },
    iban: IBAN,
    privateKey: { kind: "key", label: { bg: "Частен ключ", en: "Private key" } },
    passphrase: { kind: "secret", label: { bg: "Парола на ключа", en: "Passphrase of the key" } },
    certificate: {
      kind: "key",
      label: { bg: "Сертификат", en: "Certificate" },
      hint: {
        bg: "Сертификатът на този ключ, регистриран в Infopay.",
        en: "That key's certificate, as registered with Infopay.",
      },
    },
    linkMinutes: { label: { bg: "Срок на връзката за плащане, в минути", en: "Minutes that a payment link lasts" } },
    "erp.uniqueId": {
      ...UNIQUE_ID,
      hint: {
        bg: "Без ERP регистрация не можете да връщате суми от Shopify.",
        en: "Without an ERP registration, you cannot refund from Shopify.",
      },
    },
    "erp.accessToken": ACCESS_TOKEN,
    paidWhen: {
      label: { bg: "Кога поръчката е платена", en: "When an order counts as paid" },
      hint: {
        bg: "sent: щом банката на платеца изпрати превода. booked: щом се появи в извлечението ви; изисква ERP.",
        en: "sent: once the payer's bank has sent it. booked: once it is on your statement; needs ERP.",
      },
    },
  },
  build: infopayGateway,
  async verify(options): Promise<void> {
    await logInAndOut(openShop(options, "infopay"));
    if (options.erp !== undefined) await findOwnAccount(openCompany(options, options.erp, "infopay"));
  },
});

export const bankTransferForm: AccountForm = defineAccountForm({
  gateway: "bankTransfer",
  title: { bg: "Банков превод чрез Infopay", en: "Bank transfer through Infopay" },
  method: { bg: "Банков превод", en: "Bank transfer" },
  registersReturnAddress: false,
  operatorMustSet: { test: ["erp.baseUrl"], production: ["erp.baseUrl"] },
  schema: bankTransferOptionsSchema,
  fields: {
    iban: IBAN,
    beneficiary: {
      label: { bg: "Титуляр на сметката", en: "Account holder" },
      hint: { bg: "Точно както е записан в банката.", en: "Exactly as the bank knows it." },
    },
    bic: { label: { bg: "BIC", en: "BIC" } },
    "erp.uniqueId": UNIQUE_ID,
    "erp.accessToken": ACCESS_TOKEN,
  },
  // `days` are counted from the end of the first day.
  build: (options, longestWaitMs) =>
    bankTransferGateway({ ...options, days: Math.min(options.days, Math.floor(longestWaitMs / DAY) - 1) }),
  verify: (options) => findOwnAccount(openCompany(options, options.erp, "bankTransfer")),
});
