import { country, list, object, oneOf, text, textThat, type Rule } from "../../rules.ts";
import { day, iban } from "../rules.ts";
import { content, currency } from "./invoice-content.ts";
import { checkTotals } from "./invoice-totals.ts";

interface Invoice {
  number: string;
  numberSeriesId: string;
  currency: string;
  /** What is payable, VAT included, in minor units. */
  total: number;
  customerName: string;
  orderId?: string;
}

export interface InfopayInvoice extends Invoice {
  id: string;
  /** The JSON as it was sent. */
  document: unknown;
  at: Date;
}

const number = textThat((digits) => /^[0-9]{10}$/.test(digits), "must be a string of 10 digits");

const address = object(({ required }) => {
  required("country", country);
  required("city", text(100));
  required("address", text(200));
});

const customerName = object(({ required, optional }) => {
  required("identificationNumber", text());
  required("address", address);
  optional("vatId", text());
  optional("email", text());
  return required("name", text(100));
});

const account = object(({ required }) => {
  required("bank", text(100));
  required("iban", iban);
  required("currency", currency);
});

const paymentMethod = object(({ kind, required, optional }) => {
  if (kind("paymentType", ["bankTransfer", "cash", "card", "other"]) !== "bankTransfer") return;
  required("accounts", list(account, 1));
  optional("paymentOrderDetails", text());
});

const paymentDetails = object(({ required, optional }) => {
  required("paymentMethod", paymentMethod);
  optional("dueDate", day);
  optional("notes", text(500));
});

const orderId = object(({ optional }) => {
  optional("notes", text(500));
  optional("newVehicleDescription", text());
  return optional("orderId", text(100));
});

const total: Rule<number> = (value, path) => {
  const read = content(value, path);
  checkTotals(read, path);
  return read.payable.amountVATIncluded;
};

export const invoice: Rule<Invoice> = object(({ required, optional }) => {
  required("invoiceDate", day);
  required("taxEventDate", day);
  required("language", oneOf(["BG", "EN"]));
  required("paymentDetails", paymentDetails);
  return {
    number: required("number", number),
    numberSeriesId: required("numberSeriesId", text()),
    currency: required("currency", currency),
    customerName: required("customer", customerName),
    total: required("content", total),
    orderId: optional("additionalInformation", orderId),
  };
});
