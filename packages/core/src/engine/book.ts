import { dayOf } from "../base/days.ts";
import { StotinkaError } from "../base/errors.ts";
import type { Claim } from "../ledger/claims.ts";
import { type Awaited, type OperationPlace, findOnStatement, isLineUsed, useLine } from "../ledger/statements.ts";
import { type Subject, bookLine, flagLine, lapse } from "../model/booking.ts";
import type { PaymentRecord } from "../model/records.ts";
import { type Coverage, type Statement, type StatementLine, covers } from "../model/statement.ts";
import { type Draft, changeClaimed } from "./change.ts";
import type { Engine } from "./engine.ts";
import { journal } from "./exchange.ts";

/** A common price would otherwise put one credit on every open payment. */
const MAX_GUESSES = 3;

/** One reading of a claimed statement. */
export interface Reading {
  readonly claim: Claim;
  readonly statement: Statement;
  readonly awaited: readonly Awaited[];
}

export function leaseLost(): StotinkaError {
  return new StotinkaError("invalid_state", "another process has taken over this statement, and will read it.");
}

async function changeAt(
  engine: Engine,
  { claim }: Reading,
  place: OperationPlace,
  decide: (draft: Draft, subject: Subject) => Promise<void> | void,
): Promise<void> {
  const { referenceId, paymentId, operationId } = place;
  const { result } = await changeClaimed(engine, { ...claim, referenceId }, "renew", async (draft) => {
    await decide(draft, { paymentId, operationId, now: draft.now });
    return true;
  });
  // Going on would fail attempts whose lines were never booked.
  if (result === undefined) throw leaseLost();
}

/** The attempts that a credit without a reference may be meant for, the likeliest first. */
function guessesFor(line: StatementLine, awaited: readonly Awaited[]): Awaited[] {
  if (line.direction !== "credit") return [];
  return awaited
    .filter(({ amount, currency }) => amount === line.amount && currency === line.currency)
    .filter(({ processing, deadline, createdAt }) => (processing || deadline !== null) && dayOf(createdAt) <= line.day)
    .sort((one, other) => Number(other.processing) - Number(one.processing));
}

function doubtAbout({ references }: StatementLine, candidates: number): string | undefined {
  const cure = 'If it is this payment\'s, resolve this review with the outcome "succeeded".';
  if (references.length === 0)
    return `has no valid reference, but the amount of ${candidates} open payment(s). ${cure}`;
  if (references.length > 1 || candidates > 1) return `fits several payments: ${references.join(", ")}. ${cure}`;
  return undefined;
}

/** Books a line on the operation that it names, or puts it before a person. Either happens once. */
export async function takeLine(engine: Engine, reading: Reading, line: StatementLine): Promise<void> {
  const { claim, statement, awaited } = reading;
  const { references } = line;
  const candidates =
    references.length === 0
      ? guessesFor(line, awaited)
      : await engine.ledger.run((connection) => findOnStatement(connection, claim.id, references));
  if (candidates.length === 0 || (await engine.ledger.run((each) => isLineUsed(each, claim.id, line.id)))) return;

  const doubt = doubtAbout(line, candidates.length);
  const decide = (payments: readonly PaymentRecord[], subject: Subject): readonly PaymentRecord[] =>
    doubt === undefined
      ? bookLine(payments, subject, line, statement.keepPayerMs)
      : flagLine(payments, subject, line, doubt);
  const places = references.length === 0 ? candidates.slice(0, MAX_GUESSES) : candidates;
  for (const place of places) {
    await changeAt(engine, reading, place, async (draft, subject) => {
      const { paymentId, operationId, now } = subject;
      // The line is used up last, so that a crash on the way leaves none of its payments without the review.
      const isLast = place === places.at(-1);
      if (isLast && !(await useLine(draft.transaction, claim.id, line.id, { operationId, at: now }))) return;
      draft.payments = decide(draft.payments, subject);
      const messages = [{ direction: "received", verified: true, fields: line.fields }] as const;
      await journal(draft, { paymentId, operationId, messages }, true);
    });
  }
}

/** Fails the attempts for which the statement is complete up to their deadline. */
export async function lapseOverdue(engine: Engine, reading: Reading, coverage: Coverage): Promise<void> {
  for (const attempt of reading.awaited) {
    if (attempt.deadline === null || !covers(coverage, attempt.createdAt, attempt.deadline)) continue;
    await changeAt(engine, reading, attempt, (draft, subject) => {
      draft.payments = lapse(draft.payments, subject);
    });
  }
}
