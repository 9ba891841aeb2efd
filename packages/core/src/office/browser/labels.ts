/** English, and then Bulgarian. */
export type Wording = readonly [en: string, bg: string];

const LABELS = {
  payments: ["Payments", "Плащания"],
  payment: ["Payment", "Плащане"],
  overview: ["Overview", "Обзор"],
  needsReview: ["Needs review", "За преглед"],
  closedReviews: ["Closed reviews", "Приключени прегледи"],
  timeline: ["Timeline", "Хронология"],
  messages: ["Messages to and from the gateway", "Съобщения от и към оператора"],
  details: ["Details", "Подробности"],
  search: ["Search", "Търсене"],
  searchHint: ["Order, gateway reference or amount", "Поръчка, референция при оператора или сума"],
  searchHintSession: ["Session id, gateway reference or amount", "Номер на сесия, референция при оператора или сума"],
  status: ["Status", "Състояние"],
  allStatuses: ["All statuses", "Всички състояния"],
  account: ["Account", "Акаунт"],
  allAccounts: ["All accounts", "Всички акаунти"],
  period: ["Period", "Период"],
  allDates: ["All dates", "Всички дати"],
  from: ["From", "От"],
  to: ["To", "До"],
  clearFilters: ["Clear filters", "Изчисти филтрите"],
  date: ["Date", "Дата"],
  order: ["Order", "Поръчка"],
  reference: ["Reference", "Референция"],
  description: ["Description", "Описание"],
  amount: ["Amount", "Сума"],
  currency: ["Currency", "Валута"],
  held: ["Held", "Блокирани"],
  captured: ["Captured", "Получени"],
  refunded: ["Refunded", "Възстановени"],
  chargedBack: ["Charged back", "Оспорени и удържани"],
  kept: ["Net", "Нето"],
  paidAt: ["Paid on", "Платено на"],
  gateway: ["Gateway", "Оператор"],
  gatewayReference: ["Gateway reference", "Референция при оператора"],
  environment: ["Environment", "Среда"],
  scope: ["Shop or channel", "Магазин или канал"],
  paymentId: ["Payment id", "Номер на плащането"],
  invoice: ["Invoice", "Фактура"],
  by: ["By", "Извършено от"],
  note: ["Note", "Бележка"],
  paid: ["Paid", "Платени"],
  failed: ["Failed", "Неуспешни"],
  chart: ["Paid and failed by day", "Платени и неуспешни по дни"],
  declines: ["Commonest reasons for failure", "Най-чести причини за неуспех"],
  export: ["Export", "Експорт"],
  exportCsv: ["Export CSV", "Експорт в CSV"],
  exportXlsx: ["Export XLSX", "Експорт в XLSX"],
  openPayment: ["Open the payment", "Отвори плащането"],
  openOrder: ["Open the order", "Отвори поръчката"],
  openReviews: ["See the cases", "Виж случаите"],
  next: ["Next", "Следващи"],
  previous: ["Previous", "Предишни"],
  first: ["Newest", "Най-нови"],
  more: ["Show more", "Покажи още"],
  back: ["Back", "Назад"],
  cancel: ["Cancel", "Отказ"],
  refresh: ["Refresh", "Обнови"],
  retry: ["Try again", "Опитай отново"],
  loading: ["Loading…", "Зареждане…"],
  noPayments: ["No payments match.", "Няма намерени плащания."],
  noOrderPayments: ["This order has no payment through Stotinka.", "Тази поръчка няма плащане през Stotinka."],
  noReviews: ["Nothing needs review.", "Няма нищо за преглед."],
  noMessages: ["No messages yet.", "Още няма съобщения."],
  noDeclines: ["No attempt failed in this period.", "През този период няма неуспешни опити."],
  signedOut: [
    "You are signed out, or may not see this. Sign in again.",
    "Нямате достъп или сесията е изтекла. Влезте отново.",
  ],
  noAnswer: [
    "The shop's server did not answer. Try again: the same form never acts twice.",
    "Сървърът на магазина не отговори. Опитайте отново: един и същ формуляр не се изпълнява два пъти.",
  ],
} as const satisfies Record<string, Wording>;

/** The fixed words of the views. */
export type Labels = Readonly<Record<keyof typeof LABELS, string>>;

/** Bulgarian for "bg" and "bg-BG", and English for all else. */
export function languageOf(locale: string | undefined): "bg" | "en" {
  return /^bg(?![a-z])/i.test(locale ?? "") ? "bg" : "en";
}

/** The same as `labels` of `setup`, for what is shown before any answer: a menu's entry, "Loading…". */
export function labelsFor(locale: string | undefined): Labels {
  const index = languageOf(locale) === "bg" ? 1 : 0;
  // `Object.fromEntries` forgets the names of the keys.
  // eslint-disable-next-line @typescript-eslint/no-unsafe-type-assertion
  return Object.fromEntries(Object.entries(LABELS).map(([name, wording]) => [name, wording[index]])) as Labels;
}
