import type { ReviewCode } from "@stotinka/core";
import type { Environment } from "../config.ts";
import type { SessionKind } from "../database/tables.ts";
import type { Locale } from "../pages/document.ts";
import type { Fault } from "./submission.ts";

export const FLASHES = ["saved", "notReady", "notTold"] as const;
export type Flash = (typeof FLASHES)[number];

const EN = {
  title: "Payment settings",
  otherLanguage: "Български",
  environments: { test: "Test", production: "Live" } satisfies Record<Environment, string>,
  flashes: {
    saved: "Saved. Shopify knows that you can take payments.",
    notReady: "No account is turned on, so shoppers cannot pay. Add one, or deactivate the provider in Shopify.",
    notTold: "Your settings are saved, but Shopify did not take the news. Press “Continue in Shopify” in a moment.",
  } satisfies Record<Flash, string>,
  accounts: {
    title: "Accounts",
    help: "Shopify's test mode uses only test accounts, and real orders use only live ones.",
    none: "You have no account yet.",
    isOff: "Off",
    offHelp:
      "It takes no new payments, and still refunds. Once it is removed, its payments can be neither followed nor refunded.",
    edit: "Edit",
    on: "Turn on",
    off: "Turn off",
    remove: "Remove",
    add: "Add an account",
  },
  activation: {
    title: "Activate",
    help: "Shoppers see this way to pay once you have activated it in Shopify. After a reinstall, do it again.",
    button: "Continue in Shopify",
  },
  form: {
    returnTitle: "Return address",
    returnHelp: "Give this address to your bank. Shoppers come back to it after they pay.",
    optional: "optional",
    stored: "Stored, and never shown. Leave it empty to keep it.",
    clear: "Delete the stored value",
    save: "Check and save",
    back: "Back",
    again: "Nothing was saved. Enter any new secret or file again.",
  },
  faults: {
    invalid: "Some details are not valid.",
    refused: "The gateway did not accept these credentials.",
    unreachable: "The gateway did not answer, so the credentials could not be checked. Try again in a moment.",
    otherMerchant:
      "These details are of another merchant or terminal. Add them as a new account, so that earlier payments can still be refunded.",
    operator: "The app's operator has not set this gateway up for these details. Contact them.",
  } satisfies Record<Fault["type"], string>,
  attention: {
    title: "Needs your attention",
    payment: "Payment ID",
    reference: "At the bank",
    approval: "A refund is waiting for you to approve it at your bank",
    approve: "Approve it",
    dataRequest: "A customer has asked for their data. Request",
    download: "Download what we hold",
    noData: "We hold no name, address, e-mail or phone from this customer's checkouts.",
    review: "Check this payment",
    done: "The money has moved, but Shopify does not show it. Do not repeat it; correct the order by hand.",
    notDone: "It was not carried out, and Shopify would not take that answer.",
    unreported: "Shopify has not been told yet. We keep trying.",
  },
  kinds: { payment: "Payment", refund: "Refund", capture: "Capture", void: "Void" } satisfies Record<
    SessionKind,
    string
  >,
};

export const TEXTS: Record<Locale, typeof EN> = {
  en: EN,
  bg: {
    title: "Настройки за плащане",
    otherLanguage: "English",
    environments: { test: "Тестов", production: "Реален" },
    flashes: {
      saved: "Запазено. Shopify знае, че можете да приемате плащания.",
      notReady:
        "Няма включен акаунт и клиентите не могат да плащат. Добавете акаунт или деактивирайте доставчика в Shopify.",
      notTold: "Настройките са запазени, но Shopify не прие промяната. След малко натиснете „Продължи в Shopify“.",
    },
    accounts: {
      title: "Акаунти",
      help: "Тестовият режим на Shopify ползва само тестови акаунти, а истинските поръчки – само реални.",
      none: "Още нямате акаунт.",
      isOff: "Изключен",
      offHelp:
        "Не приема нови плащания, но връща суми. След премахване плащанията му не могат да се проследяват и връщат.",
      edit: "Промени",
      on: "Включи",
      off: "Изключи",
      remove: "Премахни",
      add: "Добавяне на акаунт",
    },
    activation: {
      title: "Активиране",
      help: "Клиентите виждат този начин на плащане, след като го активирате в Shopify. След преинсталиране го направете отново.",
      button: "Продължи в Shopify",
    },
    form: {
      returnTitle: "Адрес за връщане",
      returnHelp: "Дайте този адрес на банката си. На него се връщат клиентите след плащане.",
      optional: "по избор",
      stored: "Стойността е запазена и не се показва. Оставете празно, за да остане.",
      clear: "Изтрий запазената стойност",
      save: "Провери и запази",
      back: "Назад",
      again: "Нищо не е запазено. Въведете отново новите пароли и файлове.",
    },
    faults: {
      invalid: "Някои данни не са валидни.",
      refused: "Платежната услуга не прие тези данни за достъп.",
      unreachable: "Платежната услуга не отговори и данните не бяха проверени. Опитайте след малко.",
      otherMerchant:
        "Това са данни на друг търговец или терминал. Добавете ги като нов акаунт, за да можете да връщате суми по старите плащания.",
      operator: "Операторът на приложението не е настроил услугата за тези данни. Свържете се с него.",
    },
    attention: {
      title: "Изисква вашето внимание",
      payment: "Номер на плащане",
      reference: "В банката",
      approval: "Връщане на сума чака да го одобрите в банката си",
      approve: "Одобри",
      dataRequest: "Клиент е поискал данните си. Заявка",
      download: "Изтегли данните, които пазим",
      noData: "Не пазим име, адрес, имейл или телефон от поръчките на този клиент.",
      review: "Проверете това плащане",
      done: "Операцията е извършена, но Shopify не я показва. Не я повтаряйте; коригирайте поръчката ръчно.",
      notDone: "Операцията не е извършена, а Shopify не прие този отговор.",
      unreported: "Shopify още не е уведомен. Продължаваме да опитваме.",
    },
    kinds: { payment: "Плащане", refund: "Връщане на сума", capture: "Усвояване", void: "Освобождаване" },
  },
};

/** The ledger's codes may grow. One that is missing here gets a general title. */
export const REVIEW_TITLES: Partial<Record<ReviewCode, Record<Locale, string>>> = {
  paid_twice: { bg: "Платено два пъти", en: "Paid twice" },
  paid_after_cancel: { bg: "Платено след отказ", en: "Paid after it was cancelled" },
  paid_late: { bg: "Платено след срока", en: "Paid late" },
  money_unmatched: { bg: "Превод, който не съвпада с плащането", en: "A transfer does not fit its payment" },
  amount_mismatch: { bg: "Платена е друга сума", en: "Another amount was paid" },
  order_refused: { bg: "Платено, но няма поръчка", en: "Paid, but there is no order" },
  order_not_updated: { bg: "Поръчката не е обновена", en: "The order is not updated" },
  outcome_unknown: { bg: "Резултатът е неизвестен", en: "The outcome is unknown" },
  operation_failed: { bg: "Операцията не мина", en: "An operation failed" },
  hold_expiring: { bg: "Блокираната сума скоро се освобождава", en: "A hold is about to lapse" },
  account_changed: { bg: "Акаунтът е премахнат или променен", en: "The account was removed or changed" },
};
