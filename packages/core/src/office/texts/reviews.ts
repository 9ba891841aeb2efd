import type { ReviewCode } from "../../model/records.ts";
import type { Wording } from "../browser/labels.ts";

export type ReviewWording = Readonly<Record<"title" | "explanation" | "advice", Wording>>;

const APPLY_OR_RETURN: Wording = [
  "If the order can still be fulfilled, apply the money to it again. Otherwise send it back.",
  "Ако поръчката още може да бъде изпълнена, приложете плащането отново. Иначе върнете парите.",
];

const REVIEWS: Readonly<Record<ReviewCode, ReviewWording>> = {
  paid_twice: {
    title: ["Paid twice", "Платено два пъти"],
    explanation: [
      "The shopper paid again for an order that was already paid. This money is on no order.",
      "Клиентът е платил повторно за вече платена поръчка. Тези пари не са отнесени към поръчка.",
    ],
    advice: [
      "Send this payment back; the other one is not touched. If you keep it, close the review and say why.",
      "Върнете това плащане; другото не се засяга. Ако го задържате, приключете прегледа и посочете причината.",
    ],
  },
  paid_after_cancel: {
    title: ["Paid after cancellation", "Платено след отмяна"],
    explanation: [
      "The money arrived after the payment had been cancelled, so no order has it.",
      "Парите са пристигнали след отмяната на плащането и не са отнесени към поръчка.",
    ],
    advice: APPLY_OR_RETURN,
  },
  paid_late: {
    title: ["Paid late", "Платено след срока"],
    explanation: [
      "The money arrived after its deadline, and the order may have been released by then.",
      "Парите са пристигнали след срока и поръчката може вече да е освободена.",
    ],
    advice: APPLY_OR_RETURN,
  },
  amount_mismatch: {
    title: ["Different amount", "Различна сума"],
    explanation: [
      "The amount that moved is not the one that was asked for.",
      "Преведената сума е различна от поисканата.",
    ],
    advice: [
      "Send it back, or settle the difference with the shopper or the bank and close the review.",
      "Върнете парите или уредете разликата с клиента или банката и приключете прегледа.",
    ],
  },
  money_unmatched: {
    title: ["Unmatched money", "Неразпознат превод"],
    explanation: [
      "The bank shows a movement that may belong to this payment, but could not be matched for certain.",
      "Банката показва движение, което може да е по това плащане, но не е разпознато със сигурност.",
    ],
    advice: [
      "Look it up at the bank. If it is this payment's, record that it went through. Otherwise close the review.",
      "Проверете го в банката. Ако е по това плащане, запишете го като успешно. Иначе приключете прегледа.",
    ],
  },
  chargeback: {
    title: ["Chargeback", "Оспорено плащане"],
    explanation: [
      "The shopper disputed the payment, and their bank has taken the money back.",
      "Клиентът е оспорил плащането и банката му е удържала парите.",
    ],
    advice: [
      "Do not refund it. Contest it with your bank or accept it, and then close the review.",
      "Не възстановявайте сумата. Възразете пред банката си или приемете удържането и приключете прегледа.",
    ],
  },
  chargeback_reversed: {
    title: ["Chargeback reversed", "Отменено удържане"],
    explanation: ["Money that had been charged back is yours again.", "Удържаните след оспорване пари са ви върнати."],
    advice: ["Update your books, and close the review.", "Отразете го в счетоводството и приключете прегледа."],
  },
  payment_withdrawn: {
    title: ["Payment withdrawn", "Оттеглено плащане"],
    explanation: [
      "The payment was withdrawn at the gateway after it had been granted. The order may still look paid.",
      "Плащането е оттеглено при оператора, след като е било одобрено. Поръчката може още да изглежда платена.",
    ],
    advice: [
      "Stop the order or have it paid again, and then close the review.",
      "Спрете поръчката или поискайте ново плащане и приключете прегледа.",
    ],
  },
  order_refused: {
    title: ["The order cannot take the money", "Поръчката не приема плащането"],
    explanation: [
      "The shopper paid, but the shop could not put the money on an order.",
      "Клиентът е платил, но магазинът не е успял да отнесе парите към поръчка.",
    ],
    advice: [
      "Remove the cause named in the details and apply the money again, or send it back.",
      "Отстранете причината, посочена в подробностите, и приложете плащането отново или върнете парите.",
    ],
  },
  order_not_updated: {
    title: ["The order is not updated", "Поръчката не е обновена"],
    explanation: [
      "Money has moved, but updating the order keeps failing. It is still being tried.",
      "Има движение на пари, но обновяването на поръчката не успява. Опитите продължават.",
    ],
    advice: [
      "Have your developer read the shop's log. The review closes by itself once the order is updated.",
      "Помолете разработчика си да провери дневника на магазина. Прегледът приключва сам, щом поръчката се обнови.",
    ],
  },
  outcome_unknown: {
    title: ["Outcome unknown", "Неизвестен резултат"],
    explanation: [
      "It is not known for certain whether this money moved.",
      "Не е известно със сигурност дали парите са преведени.",
    ],
    advice: [
      "Do not send it again. Look up the gateway reference in its portal or ask the bank, and record the answer.",
      "Не го изпращайте повторно. Проверете референцията в портала на оператора или в банката и запишете отговора.",
    ],
  },
  operation_failed: {
    title: ["An operation failed", "Неуспешна операция"],
    explanation: [
      "A capture, void or refund did not go through, and its money has not moved.",
      "Усвояване, анулиране или възстановяване не е изпълнено и парите не са преведени.",
    ],
    advice: [
      "Try again if that is offered. Otherwise arrange it with the bank, and close the review.",
      "Опитайте отново, ако е възможно. Иначе го уредете с банката и приключете прегледа.",
    ],
  },
  hold_expiring: {
    title: ["A hold is about to lapse", "Блокирането изтича"],
    explanation: [
      "The money is only held on the shopper's card, and the bank will soon release it.",
      "Сумата е само блокирана по картата на клиента и банката скоро ще я освободи.",
    ],
    advice: [
      "Capture it if you fulfil the order. Otherwise void it.",
      "Усвоете я, ако изпълнявате поръчката. Иначе анулирайте блокирането.",
    ],
  },
  account_changed: {
    title: ["The account has changed", "Акаунтът е променен"],
    explanation: [
      "The payment's account was removed or now points to another merchant, so its gateway cannot be asked.",
      "Акаунтът на плащането е премахнат или сочи към друг търговец и операторът не може да бъде запитан.",
    ],
    advice: [
      "Restore the account, or ask the bank and record the answer.",
      "Възстановете акаунта или попитайте банката и запишете отговора.",
    ],
  },
  invoice_failed: {
    title: ["No invoice was issued", "Не е издадена фактура"],
    explanation: [
      "The payment is in order, but its invoice could not be issued.",
      "Плащането е наред, но фактурата не е издадена.",
    ],
    advice: [
      "Issue it by hand, with the number in the details if there is one, and close the review.",
      "Издайте я ръчно, с номера от подробностите, ако има такъв, и приключете прегледа.",
    ],
  },
  invoice_unknown: {
    title: ["The invoice may be missing", "Фактурата може да липсва"],
    explanation: [
      "The invoice was sent, but no answer came. It is not sent again.",
      "Фактурата е изпратена, но няма отговор. Тя няма да бъде изпратена повторно.",
    ],
    advice: [
      "Look for it, issue it by hand if it is missing, and close the review.",
      "Потърсете я, издайте я ръчно, ако липсва, и приключете прегледа.",
    ],
  },
};

const UNKNOWN: ReviewWording = {
  title: ["Needs review", "За преглед"],
  explanation: ["A later release opened this review.", "Прегледът е отворен от по-нова версия."],
  advice: ["Follow the details.", "Следвайте подробностите."],
};

/** During a rolling deploy, the ledger can hold a code that this release does not know. */
export function reviewWording(code: ReviewCode): ReviewWording {
  return Object.hasOwn(REVIEWS, code) ? REVIEWS[code] : UNKNOWN;
}

export const REVIEW_COUNTS = {
  none: ["Nothing needs review", "Няма нищо за преглед"],
  one: ["1 case needs review", "1 случай чака преглед"],
  many: ["{count} cases need review", "{count} случая чакат преглед"],
} as const satisfies Record<string, Wording>;
