import type { Wording } from "../browser/labels.ts";
import type { Action } from "../browser/views.ts";

export const ACTIONS: Readonly<Record<Action["type"], Readonly<Record<"label" | "confirmation", Wording>>>> = {
  capture: {
    label: ["Capture", "Усвои"],
    confirmation: [
      "Takes money that is held on the shopper's card, of the {amount} that is left.",
      "Усвоява блокирани по картата на клиента пари от оставащите {amount}.",
    ],
  },
  void: {
    label: ["Void", "Анулирай"],
    confirmation: [
      "Releases {amount} to the shopper. This cannot be undone.",
      "Освобождава {amount} на клиента. Действието е необратимо.",
    ],
  },
  refund: {
    label: ["Refund", "Възстанови"],
    confirmation: [
      "Gives money back to the shopper, of the {amount} that is left. This cannot be undone.",
      "Връща пари на клиента от оставащите {amount}. Действието е необратимо.",
    ],
  },
  send_back: {
    label: ["Send the money back", "Върни парите"],
    confirmation: [
      "Sends {amount} back to the shopper. This cannot be undone.",
      "Връща {amount} на клиента. Действието е необратимо.",
    ],
  },
  ask: {
    label: ["Ask the gateway again", "Попитай оператора отново"],
    confirmation: [
      "Asks what became of all that has no outcome yet. It moves no money.",
      "Пита какво е станало с операциите без резултат. Не превежда пари.",
    ],
  },
  apply: {
    label: ["Apply to the order again", "Приложи отново към поръчката"],
    confirmation: [
      "Tries again to make the order agree with this payment.",
      "Опитва отново да приведе поръчката в съответствие с това плащане.",
    ],
  },
  record_yes: {
    label: ["Record that it went through", "Запиши като успешно"],
    confirmation: [
      "Counts {amount} as moved, and the order follows. Do this only on the bank's word: it cannot be undone.",
      "Отчита {amount} като преведени и поръчката се обновява. Правете го само с потвърждение от банката: необратимо е.",
    ],
  },
  record_no: {
    label: ["Record that it did not go through", "Запиши като неуспешно"],
    confirmation: [
      "Counts {amount} as not moved. If the gateway later reports a success, that prevails.",
      "Отчита {amount} като непреведени. Ако операторът по-късно съобщи за успех, важи неговият отговор.",
    ],
  },
  close: {
    label: ["Close with a note", "Приключи с бележка"],
    confirmation: ["Takes the case off the list. It moves no money.", "Премахва случая от списъка. Не превежда пари."],
  },
};

export const FORM = {
  oneTry: [
    "The bank allows one try, whatever its amount or result. Anything further has to be arranged with the bank.",
    "Банката позволява само един опит, независимо от сумата и резултата. Всичко след него се урежда с банката.",
  ],
  stillStray: [
    "This money stays with you, on no order, and you will not be reminded of it.",
    "Тези пари остават при вас, без поръчка, и няма да получите напомняне за тях.",
  ],
  amount: ["Amount in {currency}", "Сума в {currency}"],
  atMost: ["At most {amount}", "Най-много {amount}"],
  bankSaid: ["What the bank said", "Какво каза банката"],
  whatWasDone: ["What was done", "Какво е направено"],
  elsewhere: [
    "To capture, void or refund, use the order's own page, so that the order follows.",
    "За усвояване, анулиране или възстановяване използвайте страницата на поръчката, за да се обнови и тя.",
  ],
} as const satisfies Record<string, Wording>;

export const RESULTS = {
  capture: ["{amount} was captured.", "Усвоени са {amount}."],
  void: ["{amount} was released to the shopper.", "Освободени са {amount} на клиента."],
  refund: ["{amount} was sent back to the shopper.", "Върнати са {amount} на клиента."],
  refused: ["It did not go through. {reason}", "Операцията не е изпълнена. {reason}"],
  unknown: [
    "It was sent, and its outcome is not known yet. Do not send it again: the gateway is being asked.",
    "Заявката е изпратена, но резултатът още не е известен. Не я изпращайте повторно: питаме оператора.",
  ],
  approval: [
    "It waits for your approval at the bank. The link is in the payment's timeline.",
    "Чака вашето одобрение в банката. Връзката е в хронологията на плащането.",
  ],
  answered: ["The gateway has answered.", "Операторът отговори."],
  unanswered: [
    "There is no final answer yet. The gateway will be asked again.",
    "Още няма окончателен отговор. Операторът ще бъде запитан отново.",
  ],
  applied: ["The order now agrees with the payment.", "Поръчката вече съответства на плащането."],
  unapplied: [
    "The order has not taken it, so the review stays open.",
    "Поръчката не прие плащането и прегледът остава отворен.",
  ],
  closed: ["The review is closed.", "Прегледът е приключен."],
} as const satisfies Record<string, Wording>;
