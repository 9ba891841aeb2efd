import type { Locale } from "@stotinka/core";

export type Situation =
  "choose" | "noAccount" | "cannotStart" | "closed" | "changed" | "paid" | "underWay" | "unreported" | "review";

interface Texts {
  readonly situations: Record<Situation, readonly [title: string, body: string]>;
  readonly labels: Record<"payment" | "back" | "checkAgain" | "test", string>;
}

export const TEXTS: Record<Locale, Texts> = {
  bg: {
    situations: {
      choose: ["Как ще платите?", "Ще продължите на защитена страница."],
      noAccount: ["Този начин на плащане не е достъпен", "Върнете се и изберете друг."],
      cannotStart: [
        "Плащането не може да започне",
        "Проверете името, имейла и телефона си или изберете друг начин на плащане.",
      ],
      closed: ["Тази връзка вече не важи", "Започнете отново от магазина."],
      changed: ["Поръчката е променена", "Върнете се в магазина, за да платите новата сума."],
      paid: ["Плащането е прието", "Поръчката е направена. Магазинът ще ви изпрати потвърждение."],
      underWay: [
        "Плащането се обработва",
        "Не плащайте отново. Магазинът ще ви уведоми за поръчката; ако не го направи, свържете се с него.",
      ],
      unreported: [
        "Плащането е прието",
        "Не плащайте отново. Shopify ще ви уведоми, щом поръчката е готова; ако това не стане, свържете се с магазина.",
      ],
      review: [
        "Магазинът трябва да провери плащането",
        "Банката го одобри, но поръчка не е направена. Свържете се с магазина, преди да платите отново.",
      ],
    },
    labels: {
      payment: "Плащане",
      back: "Обратно към магазина",
      checkAgain: "Провери отново",
      test: "Тестово плащане: не се движат истински пари",
    },
  },
  en: {
    situations: {
      choose: ["How will you pay?", "You will go on to a secure page."],
      noAccount: ["This way to pay is not available", "Go back and choose another."],
      cannotStart: ["The payment cannot start", "Check your name, e-mail and phone, or choose another way to pay."],
      closed: ["This link is no longer valid", "Start again from the shop."],
      changed: ["The order has changed", "Go back to the shop to pay the new amount."],
      paid: ["Payment received", "Your order is placed. The shop will send you a confirmation."],
      underWay: [
        "Your payment is under way",
        "Please do not pay again. The shop will notify you of your order; if it does not, contact it.",
      ],
      unreported: [
        "Payment received",
        "Please do not pay again. Shopify will notify you when your order is ready; if it does not, contact the shop.",
      ],
      review: [
        "The shop needs to check this payment",
        "The bank approved it, but no order was made. Contact the shop before you pay again.",
      ],
    },
    labels: {
      payment: "Payment",
      back: "Back to the shop",
      checkAgain: "Check again",
      test: "Test payment: no real money moves",
    },
  },
};
