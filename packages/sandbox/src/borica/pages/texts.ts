import type { Language } from "../../pages/layout.ts";
import type { Fields } from "../types.ts";

const EN = {
  cardTitle: "Pay by card",
  merchant: "Merchant",
  description: "Description",
  order: "Order",
  amount: "Amount",
  inputs: { card: "Card number", expiry: "Expiry (MM/YY)", cvc: "CVC" },
  mistakes: {
    card: "This is not one of the test cards. Pick one from the list.",
    expiry: "Enter the expiry as month and year, such as 12/35.",
    cvc: "Enter any three digits as the CVC.",
  },
  pay: "Pay",
  cancel: "Cancel",
  fault: "Return to the shop",
  noFault: "Normal",
  faults: { lose_return: "Lost, as with a closed tab", double_return: "Sent twice", late_return: "Sent late" },
  testCards: "Test cards",
  testCardsHint: "Any future expiry and any three digits work. An amount ending in .65 is soft-declined first.",
  use: "Use",
  cards: {
    visa: "Visa: approved",
    mastercard: "Mastercard: approved",
    approved: "Mastercard: approved",
    declined: "Declined (04)",
    slow: "Declined by a slow issuer (13)",
    unavailable: "Issuer unavailable (91)",
    byAmount: "The amount decides: 1.00 to 8.99 fail",
  },
  codeTitle: "Confirm the payment",
  codeIntro: "3-D Secure: the issuer asks for a one-time code for card",
  code: "One-time code",
  codeHint: "Any other code fails. The right one is",
  confirm: "Confirm",
};

export const TEXTS: Record<Language, typeof EN> = {
  en: EN,
  bg: {
    cardTitle: "Плащане с карта",
    merchant: "Търговец",
    description: "Описание",
    order: "Поръчка",
    amount: "Сума",
    inputs: { card: "Номер на картата", expiry: "Валидна до (ММ/ГГ)", cvc: "CVC" },
    mistakes: {
      card: "Това не е тестова карта. Изберете карта от списъка.",
      expiry: "Въведете валидността като месец и година, например 12/35.",
      cvc: "Въведете произволни три цифри за CVC.",
    },
    pay: "Плати",
    cancel: "Отказ",
    fault: "Връщане към магазина",
    noFault: "Нормално",
    faults: { lose_return: "Изгубено (затворен раздел)", double_return: "Двукратно", late_return: "Закъсняло" },
    testCards: "Тестови карти",
    testCardsHint:
      "Приемат се всяка бъдеща дата и произволни три цифри. Сума, завършваща на .65, първо получава мек отказ.",
    use: "Избери",
    cards: {
      visa: "Visa: одобрение",
      mastercard: "Mastercard: одобрение",
      approved: "Mastercard: одобрение",
      declined: "Отказ (04)",
      slow: "Отказ от бавен издател (13)",
      unavailable: "Издателят е недостъпен (91)",
      byAmount: "Според сумата: от 1.00 до 8.99 е неуспех",
    },
    codeTitle: "Потвърдете плащането",
    codeIntro: "3-D Secure: издателят иска еднократен код за карта",
    code: "Еднократен код",
    codeHint: "Всеки друг код е грешен. Верният е",
    confirm: "Потвърди",
  },
};

export function languageOf(fields: Fields): Language {
  return fields.LANG === "EN" ? "en" : "bg";
}
