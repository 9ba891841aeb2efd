import type { Locale } from "../model/records.ts";

/** What a page can have to say. */
export type Situation =
  | "redirecting"
  | "instructions"
  | "awaitingTransfer"
  | "paid"
  | "cardSaved"
  | "noOffers"
  | "waiting"
  | "processing"
  | "declined"
  | "unpaid"
  | "review"
  | "returned"
  | "paidElsewhere"
  | "cancelled"
  | "cancelledUnderWay"
  | "expired"
  | "exhausted"
  | "unavailable"
  | "unconfirmed"
  | "notFound";

interface Texts {
  readonly situations: Record<Situation, readonly [title: string, body?: string]>;
  readonly labels: Record<"continue" | "tryAgain" | "checkAgain" | "back" | "notice" | "test", string>;
  readonly transfer: Record<
    "beneficiary" | "amount" | "reference" | "deadline" | "qrCode" | "scan" | "confirm",
    string
  >;
}

export const TEXTS: Record<Locale, Texts> = {
  bg: {
    situations: {
      redirecting: ["Към плащането", "Отваряме защитената страница за плащане."],
      instructions: [
        "Плащане с банков превод",
        "Преведете точната сума с това основание: по него разпознаваме плащането ви.",
      ],
      awaitingTransfer: [
        "Очакваме вашия превод",
        "Ако още не сте го направили, ето данните. Магазинът ще разбере, щом парите пристигнат.",
      ],
      paid: ["Плащането е прието", "Благодарим ви. Не е нужно да плащате отново."],
      cardSaved: ["Картата е запазена", "Не е изтеглена сума."],
      noOffers: ["Няма оферта за тази сума", "Върнете се в магазина и изберете друг начин на плащане."],
      waiting: [
        "Чакаме отговор от банката",
        "Не плащайте отново. Може да затворите страницата: ако плащането е минало, магазинът ще разбере.",
      ],
      processing: ["Плащането се обработва", "Може да отнеме време. Магазинът ще разбере, щом приключи."],
      declined: ["Плащането не мина"],
      unpaid: ["Все още не е платено", "Може да платите сега."],
      review: [
        "Магазинът трябва да провери плащането",
        "Банката го одобри, но то не съвпада с поръчката. Свържете се с магазина, преди да платите отново.",
      ],
      returned: ["Сумата е върната", "Може да минат няколко работни дни, докато я видите по сметката си."],
      paidElsewhere: ["Поръчката вече има плащане", "Не е нужно да плащате отново."],
      cancelled: ["Тази връзка вече не важи", "Поръчката е променена или отказана. Започнете отново от магазина."],
      cancelledUnderWay: [
        "Поръчката е променена или отказана",
        "Не правете нов превод. Ако вече сте превели сумата, магазинът ще я види: свържете се с него.",
      ],
      expired: ["Срокът за плащане изтече", "Започнете отново от магазина."],
      exhausted: ["Твърде много опити", "Започнете отново от магазина."],
      unavailable: [
        "В момента не можем да продължим",
        "Опитайте след малко. Ако вече сте платили, не плащайте отново: магазинът ще разбере.",
      ],
      unconfirmed: [
        "Не можахме да потвърдим плащането",
        "Ако сте платили, не плащайте отново. Магазинът ще попита банката и ще обнови поръчката.",
      ],
      notFound: ["Няма такова плащане", "Проверете връзката или започнете отново от магазина."],
    },
    labels: {
      continue: "Продължи",
      tryAgain: "Опитай отново",
      checkAgain: "Провери отново",
      back: "Обратно към магазина",
      notice: "Съобщение от вашата банка",
      test: "Тестово плащане: не се движат истински пари",
    },
    transfer: {
      beneficiary: "Получател",
      amount: "Сума",
      reference: "Основание за превода",
      deadline: "Срок за получаване",
      qrCode: "QR код с данните за превода",
      scan: "Или сканирайте с приложението на банката си",
      confirm: "Ще направя превода",
    },
  },
  en: {
    situations: {
      redirecting: ["On to the payment", "We are opening the secure payment page."],
      instructions: [
        "Pay by bank transfer",
        "Send the exact amount with this reference: it is how we recognise your payment.",
      ],
      awaitingTransfer: [
        "Waiting for your transfer",
        "If you have not sent it yet, here are the details. The shop will find out when the money arrives.",
      ],
      paid: ["Payment received", "Thank you. There is no need to pay again."],
      cardSaved: ["Your card is saved", "Nothing has been charged."],
      noOffers: ["There is no offer for this amount", "Go back to the shop, and choose another way to pay."],
      waiting: [
        "Waiting for the bank",
        "Please do not pay again. You can close this page: if the payment went through, the shop will find out.",
      ],
      processing: ["Your payment is under way", "It can take some time. The shop will find out when it is done."],
      declined: ["The payment did not go through"],
      unpaid: ["Not paid yet", "You can pay now."],
      review: [
        "The shop needs to check this payment",
        "The bank approved it, but it does not match the order. Contact the shop before you pay again.",
      ],
      returned: ["The money has been returned", "It can take a few working days to show in your account."],
      paidElsewhere: ["This order already has a payment", "There is no need to pay again."],
      cancelled: ["This link is no longer valid", "The order was changed or cancelled. Start again from the shop."],
      cancelledUnderWay: [
        "The order was changed or cancelled",
        "Do not make a new transfer. If you have already sent the money, the shop will see it: please get in touch.",
      ],
      expired: ["The time to pay has run out", "Start again from the shop."],
      exhausted: ["Too many tries", "Start again from the shop."],
      unavailable: [
        "We cannot go on right now",
        "Try again in a moment. If you have already paid, do not pay again: the shop will find out.",
      ],
      unconfirmed: [
        "We could not confirm the payment",
        "If you have paid, do not pay again. The shop will ask the bank and update your order.",
      ],
      notFound: ["There is no such payment", "Check the link, or start again from the shop."],
    },
    labels: {
      continue: "Continue",
      tryAgain: "Try again",
      checkAgain: "Check again",
      back: "Back to the shop",
      notice: "A message from your bank",
      test: "Test payment: no real money moves",
    },
    transfer: {
      beneficiary: "Beneficiary",
      amount: "Amount",
      reference: "Payment reference",
      deadline: "The money must arrive by",
      qrCode: "QR code with the details of the transfer",
      scan: "Or scan it with your bank's app",
      confirm: "I will make the transfer",
    },
  },
};
