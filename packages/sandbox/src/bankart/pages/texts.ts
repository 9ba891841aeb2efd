const en = {
  title: "Pay with Bankart",
  storeTitle: "Store a card with Bankart",
  description: "For",
  card: "Card",
  instalments: "Instalments",
  amount: "Amount",
  inputs: { number: "Card number", month: "Month", year: "Year", cvv: "CVV", card_holder: "Name on the card" },
  mistake: "Check these, and use only a test card:",
  authentication: "Result of the authentication",
  authentications: {
    "05": "Authenticated (ECI 05)",
    "06": "Attempted (ECI 06)",
    "07": "Not authenticated (ECI 07)",
    failed: "Failed",
  },
  pay: "Pay",
  store: "Store the card",
  cancel: "Cancel",
  testCards: "Test cards",
  testCardsHint: "Any future expiry and any three digits go with them.",
  approved: "approved",
  declined: "declined",
  use: "Use",
};

const bg: typeof en = {
  title: "Плащане с Bankart",
  storeTitle: "Запазване на карта в Bankart",
  description: "За",
  card: "Карта",
  instalments: "Вноски",
  amount: "Сума",
  inputs: { number: "Номер на картата", month: "Месец", year: "Година", cvv: "CVV", card_holder: "Име на картата" },
  mistake: "Проверете тези полета и използвайте само тестова карта:",
  authentication: "Резултат от потвърждението",
  authentications: {
    "05": "Потвърдено (ECI 05)",
    "06": "Направен опит (ECI 06)",
    "07": "Непотвърдено (ECI 07)",
    failed: "Неуспешно",
  },
  pay: "Плати",
  store: "Запази картата",
  cancel: "Откажи",
  testCards: "Тестови карти",
  testCardsHint: "Важат с всяка бъдеща дата и с произволни три цифри.",
  approved: "одобрена",
  declined: "отказана",
  use: "Избери",
};

export type Texts = typeof en;

export const TEXTS: Readonly<Record<"bg" | "en", Texts>> = { bg, en };
