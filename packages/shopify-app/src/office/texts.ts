import type { Locale } from "@stotinka/core";
import type { Case } from "../cases/case.ts";
import type { SessionKind } from "../database/tables.ts";

// Only what is Shopify's own. The ledger words the rest.

const EN = {
  session: "Payment ID in Shopify",
  instalments: "Instalments",
  openInShopify: "Find the order in Shopify",
  kinds: { payment: "Payment", refund: "Refund", capture: "Capture", void: "Void" } satisfies Record<
    SessionKind,
    string
  >,
  cases: {
    approval: ["A refund is waiting for you", "It is not sent until you approve it at your bank."],
    elsewhere: [
      "Made outside Shopify",
      "The order does not show this. Do the same on the order in Shopify, for the same amount: while this case is open, that moves no more money.",
    ],
    done: [
      "Shopify does not show it",
      "The money has moved, but Shopify does not show it. Do not repeat it; correct the order by hand.",
    ],
    notDone: ["Shopify refused the answer", "It was not carried out, and Shopify would not take that answer."],
    unreported: ["Shopify has not been told yet", "We keep trying. The case closes by itself once Shopify has heard."],
    dataRequest: ["A customer has asked for their data", "Answer them within 30 days."],
  } satisfies Record<Case["type"], [title: string, advice: string]>,
  approve: "Approve it",
  request: "Request",
  download: "Download what we hold",
  noData: "We hold no name, address, e-mail or phone from this customer's checkouts.",
  adopted: "The order in Shopify now shows it.",
  close: "Close with a note",
  closeElsewhere: "After this, doing the same in Shopify moves the money a second time.",
  results: {
    closed: "The case is closed.",
    notOpen: "This case is no longer open. Nothing was changed.",
    badNote: "Write a note of at most 2,000 characters.",
  },
};

export const TEXTS: Record<Locale, typeof EN> = {
  en: EN,
  bg: {
    session: "Номер на плащането в Shopify",
    instalments: "Брой вноски",
    openInShopify: "Намери поръчката в Shopify",
    kinds: { payment: "Плащане", refund: "Възстановяване", capture: "Усвояване", void: "Анулиране" },
    cases: {
      approval: ["Възстановяване чака вашето одобрение", "Сумата не се изпраща, докато не я одобрите в банката си."],
      elsewhere: [
        "Извършено извън Shopify",
        "Поръчката не го показва. Направете същото в поръчката в Shopify, за същата сума: докато случаят е отворен, това не превежда пари повторно.",
      ],
      done: [
        "Shopify не го показва",
        "Операцията е извършена, но Shopify не я показва. Не я повтаряйте; коригирайте поръчката ръчно.",
      ],
      notDone: ["Shopify не прие отговора", "Операцията не е извършена, а Shopify не прие този отговор."],
      unreported: [
        "Shopify още не е уведомен",
        "Продължаваме да опитваме. Случаят приключва сам, щом Shopify бъде уведомен.",
      ],
      dataRequest: ["Клиент е поискал данните си", "Отговорете му до 30 дни."],
    },
    approve: "Одобри",
    request: "Заявка",
    download: "Изтегли данните, които пазим",
    noData: "Не пазим име, адрес, имейл или телефон от поръчките на този клиент.",
    adopted: "Поръчката в Shopify вече го показва.",
    close: "Приключи с бележка",
    closeElsewhere: "След това същото действие в Shopify ще преведе парите втори път.",
    results: {
      closed: "Случаят е приключен.",
      notOpen: "Случаят вече не е отворен. Нищо не е променено.",
      badNote: "Напишете бележка до 2000 знака.",
    },
  },
};
