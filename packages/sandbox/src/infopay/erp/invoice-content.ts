import { aboveZero, invalid, list, object, oneOf, text, type Properties, type Rule } from "../../rules.ts";
import { decimal } from "../rules.ts";

/** In cents. Without VAT, `vatAmount` is 0. */
export interface Sums {
  amount: number;
  vatAmount: number;
  amountVATIncluded: number;
}

export interface Group extends Sums {
  /** Hundredths of a per cent. */
  rate: number;
  discount?: Sums;
}

export interface Item extends Group {
  /** Ten-thousandths. */
  quantity: number;
  unitPrice: number;
}

export interface Content {
  items: Item[];
  /** Absent without VAT. */
  groups?: Group[];
  discount?: Sums;
  payable: Sums;
}

type ReadSums = (properties: Properties) => Sums;

export const currency: Rule<string> = oneOf(["BGN", "EUR", "USD", "GBP", "CHF"]);

const cents = decimal(2);
const percentage = decimal(2);

const withVat: ReadSums = ({ required }) => ({
  amount: required("amount", cents),
  vatAmount: required("vatAmount", cents),
  amountVATIncluded: required("amountVATIncluded", cents),
});

const withoutVat: ReadSums = ({ required }) => {
  const amount = required("amount", cents);
  return { amount, vatAmount: 0, amountVATIncluded: amount };
};

const vatRate = object(({ kind, required }) => {
  if (kind("vatRateType", ["nonZeroVAT", "zeroVAT"]) === "nonZeroVAT") {
    return required("percentage", aboveZero(percentage));
  }
  required("reason", text());
  return 0;
});

const anyNumber: Rule<number> = (value, path) => {
  if (typeof value !== "number") throw invalid(path, "must be a number");
  return value;
};

const exchangeRate = object(({ required }) => {
  required("rate", aboveZero(anyNumber));
  required("baseCurrency", currency);
  required("quoteCurrency", currency);
});

function discount(sums: ReadSums): Rule<Sums> {
  return object((properties) => {
    properties.optional("description", text());
    return sums(properties);
  });
}

function item(sums: ReadSums): Rule<Item> {
  return object((properties) => {
    const { required, optional } = properties;
    required("name", text(200));
    required("measureUnit", text(20));
    optional("description", text(500));
    return {
      quantity: required("quantity", aboveZero(decimal(4))),
      unitPrice: required("unitPrice", cents),
      rate: sums === withVat ? required("vatRate", vatRate) : 0,
      ...sums(properties),
      discount: optional("discount", discount(sums)),
    };
  });
}

const group: Rule<Group> = object((properties) => ({
  rate: properties.required("vatRate", percentage),
  ...withVat(properties),
  discount: properties.optional("discount", discount(withVat)),
}));

function payable(sums: ReadSums): Rule<Sums> {
  const alternative = object((properties) => {
    sums(properties);
    properties.required("currency", currency);
    properties.required("exchangeRate", exchangeRate);
  });
  return object((properties) => {
    properties.optional("amountAlternativeCurrency", alternative);
    return sums(properties);
  });
}

export const content: Rule<Content> = object(({ kind, required, optional }) => {
  if (kind("contentType", ["contentWithVAT", "contentWithoutVAT"]) === "contentWithVAT") {
    return {
      items: required("items", list(item(withVat), 1)),
      groups: required("amountsByVatGroup", list(group, 1)),
      payable: required("amountPayable", payable(withVat)),
    };
  }
  required("reasonNoVAT", text());
  return {
    items: required("items", list(item(withoutVat), 1)),
    discount: optional("discount", discount(withoutVat)),
    payable: required("amountPayable", payable(withoutVat)),
  };
});
