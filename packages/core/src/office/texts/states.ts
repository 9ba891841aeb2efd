import type { OperationKind } from "../../model/records.ts";
import type { PaymentStatus } from "../../model/status.ts";
import type { Wording } from "../browser/labels.ts";
import type { Tone } from "../browser/views.ts";

export type Toned = readonly [tone: Tone, ...Wording];

/** Those that a list can be filtered by. */
export const STATUS_CODES = [
  "paid",
  "authorized",
  "processing",
  "open",
  "refunded",
  "voided",
  "cancelled",
  "expired",
] as const satisfies readonly PaymentStatus[];

export const STATUSES: Readonly<Record<PaymentStatus, Toned>> = {
  paid: ["success", "Paid", "Платено"],
  authorized: ["info", "Authorised", "Блокирана сума"],
  processing: ["info", "Processing", "В обработка"],
  open: ["neutral", "Open", "Очаква плащане"],
  refunded: ["neutral", "Refunded", "Възстановено"],
  voided: ["neutral", "Voided", "Освободена сума"],
  cancelled: ["neutral", "Cancelled", "Отменено"],
  expired: ["neutral", "Expired", "Изтекло"],
  registered: ["neutral", "Card stored", "Запазена карта"],
};

export const FLAGS = {
  test: ["neutral", "Test", "Тестово"],
  partly_refunded: ["info", "Partly refunded", "Частично възстановено"],
  charged_back: ["warning", "Charged back", "Удържано след оспорване"],
} as const satisfies Record<string, Toned>;

export const OPERATION_STATES = {
  succeeded: ["success", "Succeeded", "Успешно"],
  failed: ["danger", "Failed", "Неуспешно"],
  pending: ["warning", "No outcome yet", "Още няма резултат"],
  declined: ["danger", "Declined", "Отказано"],
  processing: ["info", "Under way", "В ход"],
  reserved: ["neutral", "Not sent yet", "Още не е изпратено"],
  approval: ["warning", "Awaits your approval", "Чака вашето одобрение"],
} as const satisfies Record<string, Toned>;

export const OPERATIONS: Readonly<Record<OperationKind, Wording>> = {
  sale: ["Attempt to pay", "Опит за плащане"],
  authorize: ["Hold", "Блокиране на сума"],
  register: ["Storing a card", "Запазване на карта"],
  capture: ["Capture", "Усвояване"],
  void: ["Void", "Анулиране"],
  refund: ["Refund", "Възстановяване"],
  chargeback: ["Chargeback", "Удържане след оспорване"],
  chargeback_reversal: ["Chargeback reversed", "Отменено удържане"],
};

export const HISTORY = {
  started: ["Payment started", "Плащането е създадено"],
  cancelled: ["Payment cancelled", "Плащането е отменено"],
  opened: ["Review opened: {title}", "Отворен преглед: {title}"],
  closed: ["Review closed: {title}", "Приключен преглед: {title}"],
  ask: ["The gateway was asked again", "Операторът е запитан отново"],
  apply: ["Applied to the order again", "Приложено отново към поръчката"],
  reported: ["Reported by the gateway; not asked for here.", "Съобщено от оператора; не е заявено оттук."],
  reversed: ["Sent back automatically.", "Върнато автоматично."],
  byStatus: ["Confirmed by asking the gateway.", "Потвърдено след запитване към оператора."],
  byStatement: ["Found on the bank statement.", "Открито в банковото извлечение."],
  byPerson: ["Recorded by a person.", "Записано ръчно."],
  approve: ["Approve it at the bank", "Одобрете в банката"],
  sent: ["Sent: {operation}", "Изпратено: {operation}"],
  received: ["Received: {operation}", "Получено: {operation}"],
  unverified: ["Received, not verified: {operation}", "Получено, непроверено: {operation}"],
} as const satisfies Record<string, Wording>;

export const ENVIRONMENTS: Readonly<Record<"test" | "production", Wording>> = {
  test: ["Test", "Тестова"],
  production: ["Live", "Реална"],
};
