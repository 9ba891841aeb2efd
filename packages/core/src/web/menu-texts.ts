import type { Locale } from "../model/records.ts";

interface MenuTexts {
  readonly titles: Record<"pay" | "offers" | "store", string>;
  readonly buttons: Record<"continue" | "store" | "remove", string> & { readonly pay: (sum: string) => string };
  readonly refused: string;
  readonly cards: Record<"legend" | "new" | "any" | "expires" | "inSeries", string>;
  readonly fields: Record<"holder" | "number" | "month" | "year" | "cvv", string>;
  readonly problems: Record<"holder" | "number" | "expiry" | "cvv" | "other", string>;
  readonly consent: Record<"store" | "variable" | "fixed", string>;
  readonly instalments: {
    readonly label: string;
    readonly once: string;
    readonly many: (count: number, each: string) => string;
  };
  readonly offer: {
    readonly terms: (months: number, each: string) => string;
    readonly total: string;
    readonly apr: string;
  };
}

export const MENU_TEXTS: Record<Locale, MenuTexts> = {
  bg: {
    titles: { pay: "Плащане", offers: "Изберете оферта", store: "Запазване на карта" },
    buttons: { continue: "Продължи", store: "Запази картата", remove: "Премахни", pay: (sum) => `Плати ${sum}` },
    refused: "Този избор не е възможен. Не е изтеглена сума; изберете отново.",
    cards: {
      legend: "Карта",
      new: "Друга карта",
      any: "Карта",
      expires: "Валидна до",
      inSeries: "магазинът може да я таксува",
    },
    fields: { holder: "Име върху картата", number: "Номер на картата", month: "Месец", year: "Година", cvv: "CVC" },
    problems: {
      holder: "Въведете името върху картата.",
      number: "Проверете номера на картата.",
      expiry: "Проверете валидността на картата.",
      cvv: "Проверете кода CVC.",
      other: "Картата не можа да бъде прочетена. Опитайте отново.",
    },
    consent: {
      store: "Запази тази карта за следващите ми плащания в този магазин.",
      variable:
        "Разрешавам на магазина да запази картата и да я таксува за дължимите от мен суми, докато не се откажа.",
      fixed:
        "Разрешавам на магазина да запази картата и периодично да я таксува с уговорената сума, докато не се откажа.",
    },
    instalments: { label: "Вноски", once: "Наведнъж", many: (count, each) => `${count} вноски по около ${each}` },
    offer: { terms: (months, each) => `${months} мес. × ${each}`, total: "Общо", apr: "ГПР" },
  },
  en: {
    titles: { pay: "Your payment", offers: "Choose an offer", store: "Save a card" },
    buttons: { continue: "Continue", store: "Save the card", remove: "Remove", pay: (sum) => `Pay ${sum}` },
    refused: "That choice is not available. Nothing was charged; please choose again.",
    cards: { legend: "Card", new: "Another card", any: "Card", expires: "Expires", inSeries: "the shop may charge it" },
    fields: { holder: "Name on the card", number: "Card number", month: "Month", year: "Year", cvv: "CVC" },
    problems: {
      holder: "Enter the name on the card.",
      number: "Check the card number.",
      expiry: "Check the expiry date.",
      cvv: "Check the CVC.",
      other: "The card could not be read. Try again.",
    },
    consent: {
      store: "Save this card for my next payments in this shop.",
      variable: "The shop may save this card and charge it for what I owe, until I withdraw my consent.",
      fixed:
        "The shop may save this card and charge it the agreed amount at regular times, until I withdraw my consent.",
    },
    instalments: {
      label: "Instalments",
      once: "All at once",
      many: (count, each) => `${count} instalments of about ${each}`,
    },
    offer: {
      terms: (months, each) => `${months} ${months === 1 ? "month" : "months"} × ${each}`,
      total: "Total",
      apr: "APR",
    },
  },
};
