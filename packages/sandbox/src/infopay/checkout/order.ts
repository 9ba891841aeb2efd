import { isUrl } from "../../url.ts";
import { isDay } from "../calendar.ts";
import { aboveZero, invalid, list, object, oneOf, text, textThat, type Rule } from "../../rules.ts";
import { decimal, iban } from "../rules.ts";

const TYPE_NAMES = ["sepa-credit-transfers", "domestic-credit-transfers-bgn", "domestic-budget-transfers-bgn"] as const;

type TransferType = (typeof TYPE_NAMES)[number];

const TYPES: Record<TransferType, { currency: string; serviceLevels: string[]; budget: boolean }> = {
  "sepa-credit-transfers": { currency: "EUR", serviceLevels: ["SEPA", "INST"], budget: false },
  "domestic-credit-transfers-bgn": { currency: "BGN", serviceLevels: ["NEXT", "URGP", "BLNK"], budget: false },
  "domestic-budget-transfers-bgn": { currency: "BGN", serviceLevels: ["NEXT", "URGP", "BLNK"], budget: true },
};

/** What a shop asks for in a payment request. */
export interface Order {
  shopId: string;
  iban: string;
  /** Minor units. */
  amount: number;
  currency: string;
  details: string;
  validTime: Date;
  externalReferenceId: string;
  type: TransferType;
  /** The remittance text. */
  text: string;
  serviceLevel?: string;
  endToEndId?: string;
  successUrl?: string;
  errorUrl?: string;
  language?: "BG" | "EN";
}

const account = object(({ required }) => required("iban", iban));

const instant = textThat(
  (time) => /^.{10}T\d\d:\d\d:\d\d[+-]\d\d:\d\d$/.test(time) && isDay(time.slice(0, 10)) && Date.parse(time) > 0,
  "must be a time such as 2027-01-15T10:30:00+00:00",
);

const address = textThat((url) => /^https?:\/\//.test(url) && isUrl(url), "must be an http or https URL");

const money = object(({ required }) => ({
  amount: required("amount", aboveZero(decimal(2))),
  currency: required("currency", oneOf(["EUR", "BGN"])),
}));

const taxPayer = object(({ required }) => {
  required("taxPayerId", text());
  required("taxPayerType", oneOf(["EGN", "EIK", "PNF"]));
});

const paymentDetails = object(({ kind, required, optional }) => {
  const type = kind("type", TYPE_NAMES);
  if (TYPES[type].budget) {
    required("ultimateDebtor", text());
    required("budgetPaymentDetails", taxPayer);
  }
  return {
    type,
    text: required("remittanceInformationUnstructured", text(70)),
    serviceLevel: optional("serviceLevel", oneOf(TYPES[type].serviceLevels)),
    endToEndId: optional("endToEndIdentification", text(35)),
  };
});

export const order: Rule<Order> = object(({ required, optional }) => {
  optional("beneficiaryAlternativeAccounts", list(account, 1));
  const asked = {
    shopId: required("shopId", text()),
    iban: required("beneficiaryDefaultAccount", account),
    ...required("instructedAmount", money),
    details: required("details", text(70)),
    validTime: new Date(required("validTime", instant)),
    externalReferenceId: required("externalReferenceId", text()),
    ...required("paymentDetails", paymentDetails),
    successUrl: optional("successURL", address),
    errorUrl: optional("errorURL", address),
    language: optional("language", oneOf(["BG", "EN"])),
  };
  const { currency } = TYPES[asked.type];
  if (asked.currency !== currency) throw invalid("body.instructedAmount.currency", `must be ${currency} for this type`);
  return asked;
});
