import type { Wording } from "../browser/labels.ts";
import type { Figure, Setup } from "../browser/views.ts";

export const FIGURES: Readonly<Record<Figure["code"], Readonly<Record<"label" | "hint", Wording>>>> = {
  paid: {
    label: ["Paid", "Платени"],
    hint: ["Approved payments and holds, before refunds.", "Одобрени плащания и блокирания, преди възстановяванията."],
  },
  failed: {
    label: ["Failed", "Неуспешни"],
    hint: ["Attempts that were declined or not finished.", "Отказани или незавършени опити."],
  },
  recovered: {
    label: ["Recovered", "Открити със запитване"],
    hint: [
      "Paid with no return or notification, and found by asking the gateway.",
      "Платени без потвърждение и открити след запитване към оператора.",
    ],
  },
};

export const PERIODS: Readonly<Record<Setup["periods"][number]["code"], Wording>> = {
  today: ["Today", "Днес"],
  last_30_days: ["Last 30 days", "Последните 30 дни"],
  this_month: ["This month", "Този месец"],
  last_month: ["Last month", "Миналият месец"],
};

export const OVERVIEW = {
  day: ["{day}: {paid} paid, {failed} failed", "{day}: платени {paid}, неуспешни {failed}"],
  onlyTests: [
    "These are test payments. No real money moved.",
    "Това са тестови плащания. Не са превеждани истински пари.",
  ],
  withoutTests: ["Test payments are left out.", "Тестовите плащания не са включени."],
} as const satisfies Record<string, Wording>;

export const WARNINGS = {
  jobStopped: [
    "The job that checks payments last ran at {time}. Until it runs, orders of shoppers who did not come back stay unpaid. Have the shop's scheduler checked.",
    "Задачата, която проверява плащанията, е изпълнена последно на {time}. Докато не заработи, поръчките на клиенти, които не са се върнали в магазина, остават неплатени. Проверете планировчика на магазина.",
  ],
  jobNeverRan: [
    "The job that checks payments has never run. Until it does, orders of shoppers who did not come back stay unpaid. Have the shop's scheduler checked.",
    "Задачата, която проверява плащанията, не е изпълнявана. Докато не заработи, поръчките на клиенти, които не са се върнали в магазина, остават неплатени. Проверете планировчика на магазина.",
  ],
  certificateEnding: [
    "A certificate of the account “{account}” ends on {day} ({name}). Renew it before then, or payments will stop.",
    "Сертификат на акаунта „{account}“ изтича на {day} ({name}). Подновете го дотогава, иначе плащанията ще спрат.",
  ],
  certificateEnded: [
    "A certificate of the account “{account}” ended on {day} ({name}). Renew it now.",
    "Сертификат на акаунта „{account}“ е изтекъл на {day} ({name}). Подновете го веднага.",
  ],
} as const satisfies Record<string, Wording>;
