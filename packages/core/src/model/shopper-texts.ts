import type { Locale } from "./records.ts";

export type ShopperText = Readonly<Record<Locale, string>>;

export const SHOPPER_TEXTS = {
  approved: { bg: "Плащането е одобрено.", en: "The payment was approved." },
  waiting: { bg: "Очакваме потвърждение от банката.", en: "We are waiting for the bank to confirm." },
  declined: {
    bg: "Плащането е отказано. Опитайте с друга карта или се свържете с банката си.",
    en: "The payment was declined. Try another card or contact your bank.",
  },
  card: {
    bg: "Данните на картата не са разпознати. Проверете ги и опитайте отново.",
    en: "The card details were not recognised. Check them and try again.",
  },
  expired: { bg: "Картата е изтекла. Опитайте с друга карта.", en: "The card has expired. Try another card." },
  funds: {
    bg: "Наличността по картата не е достатъчна. Опитайте с друга карта.",
    en: "The card has insufficient funds. Try another card.",
  },
  limit: {
    bg: "Сумата надвишава лимита на картата. Опитайте с друга карта или се свържете с банката си.",
    en: "The amount is over the card's limit. Try another card or contact your bank.",
  },
  notAllowed: {
    bg: "С тази карта не може да се извърши това плащане. Опитайте с друга карта.",
    en: "This card cannot be used for this payment. Try another card.",
  },
  authentication: {
    bg: "Потвърждението пред банката ви (3-D Secure) не беше успешно. Опитайте отново.",
    en: "The confirmation with your bank (3-D Secure) did not succeed. Try again.",
  },
  cancelled: { bg: "Плащането беше прекратено.", en: "The payment was cancelled." },
  timedOut: { bg: "Времето за плащане изтече. Опитайте отново.", en: "The time to pay ran out. Try again." },
  unavailable: {
    bg: "Банката не може да обработи плащането в момента. Опитайте отново след малко.",
    en: "The bank cannot process the payment right now. Try again shortly.",
  },
  shop: {
    bg: "Плащането не можа да бъде обработено. Опитайте отново или се свържете с магазина.",
    en: "The payment could not be processed. Try again or contact the shop.",
  },
} as const satisfies Record<string, ShopperText>;
