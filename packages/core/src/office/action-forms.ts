import { STRAY_CODES, chargesOf, holdsMoney } from "../model/charges.ts";
import type { PaymentRecord } from "../model/records.ts";
import type { Action } from "./browser/views.ts";
import { type MoneyMove, type Move, type ReviewMove, idOf, mayDo, subjectOf } from "./moves.ts";
import { ACTIONS, FORM } from "./texts/actions.ts";
import type { Visit } from "./visit.ts";
import type { Voice } from "./voice.ts";

function plainForm(voice: Voice, move: Move, amount: string = ""): Action {
  const { label, confirmation } = ACTIONS[move.type];
  return {
    id: idOf(move),
    type: move.type,
    label: voice.say(label),
    confirmation: voice.say(confirmation, { amount }),
    oneTry: false,
    warning: null,
    final: false,
    amountField: null,
    noteField: null,
  };
}

function moneyForm(voice: Voice, move: MoneyMove): Action {
  const { currency, oneTry } = move;
  const amount = voice.money(move).text;
  const field = {
    label: voice.say(FORM.amount, { currency }),
    value: voice.decimal(move.amount, currency),
    hint: voice.say(FORM.atMost, { amount }),
  };
  return {
    ...plainForm(voice, move, amount),
    oneTry,
    warning: oneTry ? voice.say(FORM.oneTry) : null,
    final: true,
    amountField: move.partial && move.kind !== "void" ? field : null,
  };
}

function closingForm(voice: Voice, payment: PaymentRecord, move: ReviewMove): Action {
  const { type, review } = move;
  const subject = subjectOf(payment, review);
  const leavesMoney =
    STRAY_CODES.includes(review.code) && chargesOf(payment).some((each) => each.id === subject?.id && holdsMoney(each));
  return {
    ...plainForm(voice, move, subject && voice.money(subject).text),
    warning: leavesMoney ? voice.say(FORM.stillStray) : null,
    final: type === "record_yes",
    noteField: { label: voice.say(type === "close" ? FORM.whatWasDone : FORM.bankSaid) },
  };
}

/** The moves that this admin may make, as forms. */
export function formsOf({ admin, voice }: Visit, payment: PaymentRecord, moves: readonly Move[]): Action[] {
  return moves
    .filter(({ type }) => mayDo(admin, type))
    .map((move) => {
      if ("kind" in move) return moneyForm(voice, move);
      return move.type === "ask" || move.type === "apply" ? plainForm(voice, move) : closingForm(voice, payment, move);
    });
}
