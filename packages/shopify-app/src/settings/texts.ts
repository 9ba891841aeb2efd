import type { Locale } from "@stotinka/core";
import type { Environment } from "../config.ts";
import type { Fault } from "./submission.ts";

export const FLASHES = ["saved", "notReady", "notTold"] as const;
export type Flash = (typeof FLASHES)[number];

const EN = {
  title: "Payment settings",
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
};

export const TEXTS: Record<Locale, typeof EN> = {
  en: EN,
  bg: {
    title: "Настройки за плащане",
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
  },
};
