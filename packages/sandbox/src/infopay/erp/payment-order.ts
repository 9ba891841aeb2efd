import { parseDecimal } from "../decimal.ts";
import { aboveZero, country, invalid, list, object, oneOf, text, type Rule } from "../../rules.ts";
import { iban } from "../rules.ts";

/** Infopay's own pattern, in which the vertical bar passes as a decimal sign. */
const AMOUNT = /^[0-9]{1,11}([.|,][0-9]{0,2}){0,1}$/;

export interface PaymentEntry {
  /** The payee. */
  name: string;
  iban: string;
  /** Euro cents. */
  amount: number;
  /** The remittance text. */
  text: string;
  endToEndId?: string;
  serviceLevel?: string;
}

/** What a company asks its bank to send. */
export interface PaymentOrder {
  bulk: boolean;
  /** The company's account. */
  iban: string;
  entries: PaymentEntry[];
}

const account = object(({ required }) => required("IBAN", iban));

const cents: Rule<number> = (value, path) => {
  const fits = typeof value === "string" && AMOUNT.test(value);
  const amount = fits ? parseDecimal(value.replace(/[|,]/, "."), 2) : undefined;
  if (amount === undefined) throw invalid(path, 'must be a string such as "49.90"');
  return amount;
};

const money = object(({ required }) => {
  required("Currency", oneOf(["EUR"]));
  return required("Amount", aboveZero(cents));
});

const address = object(({ required, optional }) => {
  required("Country", country);
  optional("City", text(35));
  optional("Street", text());
  optional("PostalCode", text());
});

const entry: Rule<PaymentEntry> = object(({ required, optional }) => {
  required("CreditorAddress", address);
  return {
    name: required("CreditorName", text(35)),
    iban: required("CreditorAccount", account),
    amount: required("InstructedAmount", money),
    text: required("RemittanceInformationUnstructured", text(70)),
    endToEndId: optional("EndToEndIdentification", text(35)),
    serviceLevel: optional("ServiceLevel", oneOf(["SEPA", "INST"])),
  };
});

export function paymentOrder(bulk: boolean): Rule<PaymentOrder> {
  return object(({ required }) => ({
    bulk,
    // "Debitor" is Infopay's spelling.
    iban: required("DebitorAccount", account),
    entries: bulk ? required("Payments", list(entry, 2, 250)) : [required("Payment", entry)],
  }));
}
