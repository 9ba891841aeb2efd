import { type ErrorCode, StotinkaError, withoutCode } from "../base/errors.ts";
import { type Wording, languageOf } from "./browser/labels.ts";
import type { Problem } from "./browser/views.ts";

type Entry = readonly [status: number, code: ErrorCode, ...Wording];

/** One with the name of an engine's code also words that error. */
const PROBLEMS = {
  forbidden: [
    403,
    "unsupported",
    "Your role does not allow this. Ask an administrator.",
    "Ролята ви не позволява това. Обърнете се към администратор.",
  ],
  not_found: [404, "not_found", "There is no such payment in this shop.", "В този магазин няма такова плащане."],
  no_route: [404, "not_found", "The back office has no such address.", "Няма такъв адрес."],
  wrong_method: [405, "invalid_input", "This address takes another method.", "Този адрес приема друг метод."],
  not_json: [
    400,
    "invalid_input",
    "Send the request whole, as application/json, nested at most 64 deep.",
    "Изпратете цялата заявка като application/json, с най-много 64 нива на влагане.",
  ],
  too_large: [
    413,
    "limit_reached",
    "The request is too large. Shorten the note.",
    "Заявката е твърде голяма. Съкратете бележката.",
  ],
  bad_dates: [
    400,
    "invalid_input",
    "Give dates as 2027-01-15, and the first no later than the last.",
    "Въведете датите като 2027-01-15, като първата не е след последната.",
  ],
  long_period: [
    400,
    "limit_reached",
    "The overview covers at most 366 days. Pick a shorter period.",
    "Обзорът обхваща най-много 366 дни. Изберете по-кратък период.",
  ],
  long_search: [
    400,
    "limit_reached",
    "The search is too long. Shorten it.",
    "Търсеният текст е твърде дълъг. Съкратете го.",
  ],
  bad_amount: [
    400,
    "invalid_input",
    "Type an amount above zero in the payment's currency, such as 1249.90.",
    "Въведете сума над нула във валутата на плащането, например 1249,90.",
  ],
  bad_note: [400, "invalid_input", "Write a note of at most 2,000 characters.", "Напишете бележка до 2000 знака."],
  amount_too_large: [
    400,
    "amount_too_large",
    "That is more than is left. Nothing was sent.",
    "Сумата е по-голяма от оставащата. Нищо не е изпратено.",
  ],
  invalid_state: [
    409,
    "invalid_state",
    "This is not possible now, and nothing was done. Reload the page.",
    "Това не е възможно в момента и нищо не е направено. Презаредете страницата.",
  ],
  key_conflict: [
    409,
    "key_conflict",
    "This form has been used with other values. Reload the page, and check what was done.",
    "Формулярът вече е използван с други стойности. Презаредете страницата и проверете какво е направено.",
  ],
  operation_pending: [
    409,
    "operation_pending",
    "Another operation has no outcome yet. Wait for it.",
    "Друга операция още няма резултат. Изчакайте я.",
  ],
  try_used: [
    409,
    "try_used",
    "The one try has been used. Nothing was sent; contact the bank.",
    "Единственият опит е използван. Нищо не е изпратено; свържете се с банката.",
  ],
  too_late: [
    409,
    "too_late",
    "The time for this has passed. Contact the bank.",
    "Срокът за това е изтекъл. Свържете се с банката.",
  ],
  account_changed: [
    409,
    "account_changed",
    "The payment's account was removed or changed. Restore it, or contact the bank.",
    "Акаунтът на плащането е премахнат или променен. Възстановете го или се свържете с банката.",
  ],
  unavailable: [
    503,
    "ledger_unavailable",
    "Something failed on the shop's server. Try again; if it lasts, see the shop's log.",
    "Възникна грешка на сървъра на магазина. Опитайте отново; ако продължава, проверете дневника на магазина.",
  ],
} as const satisfies Record<string, Entry>;

type ProblemCode = keyof typeof PROBLEMS;

/** A refusal that has words for an admin. */
export class Refusal extends StotinkaError {
  readonly problem: ProblemCode;

  constructor(problem: ProblemCode) {
    super(PROBLEMS[problem][1], PROBLEMS[problem][2]);
    this.problem = problem;
  }
}

function isWorded(code: string): code is ProblemCode {
  return Object.hasOwn(PROBLEMS, code);
}

/** These name a field or a gateway's limit, which says more than a translation would. */
const PASSED_ON: readonly ErrorCode[] = ["invalid_input", "unsupported"];

/** What an admin may be told of an error. Another's own message could hold anything. */
export function problemOf(error: unknown, locale: string | undefined): Problem {
  const own = error instanceof StotinkaError ? error : undefined;
  const named = own instanceof Refusal ? own.problem : (own?.code ?? "");
  if (own !== undefined && !isWorded(named) && PASSED_ON.includes(own.code)) {
    return { status: 400, code: own.code, message: withoutCode(own) };
  }
  const code = isWorded(named) ? named : "unavailable";
  const [status, , en, bg] = PROBLEMS[code];
  return { status, code, message: { en, bg }[languageOf(locale)] };
}
