import { dayOf } from "../base/days.ts";
import { StotinkaError } from "../base/errors.ts";
import type { Claim } from "../ledger/claims.ts";
import {
  type Awaited,
  type OperationPlace,
  findOnStatement,
  isLineUsed,
  uncreditedOn,
  useLine,
} from "../ledger/statements.ts";
import { CREDIT_PATIENCE_MS, type Subject, bookLine, flagLine, flagUncredited, lapse } from "../model/booking.ts";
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

/** The attempts that a credit without a known reference may be meant for, the likeliest first. */
function guessesFor(line: StatementLine, awaited: readonly Awaited[]): Awaited[] {
  // A digit too many or too few passes the check digit one time in ten.
  if (line.direction !== "credit" || !line.typed) return [];
  return awaited
    .filter(({ amount, currency }) => amount === line.amount && currency === line.currency)
    .filter(({ processing, deadline, createdAt }) => (processing || deadline !== null) && dayOf(createdAt) <= line.day)
    .sort((one, other) => Number(other.processing) - Number(one.processing));
}

function doubtAbout({ references }: StatementLine, named: number, guessed: number): string | undefined {
  const cure = 'If it is this payment\'s, resolve this review with the outcome "succeeded".';
  if (named === 0) return `has no known reference, but the amount of ${guessed} open payment(s). ${cure}`;
  if (references.length > 1 || named > 1) return `fits several payments: ${references.join(", ")}. ${cure}`;
  return undefined;
}

/** Books a line on the operation that it names, or puts it before a person. Either happens once. */
export async function takeLine(engine: Engine, reading: Reading, line: StatementLine): Promise<void> {
  const { claim, statement, awaited } = reading;
  const { references } = line;
  const named =
    references.length === 0 ? [] : await engine.ledger.run((each) => findOnStatement(each, claim.id, references));
  const guessed = named.length === 0 ? guessesFor(line, awaited) : [];
  const places = [...named, ...guessed.slice(0, MAX_GUESSES)];
  if (places.length === 0 || (await engine.ledger.run((each) => isLineUsed(each, claim.id, line.id)))) return;

  const doubt = doubtAbout(line, named.length, guessed.length);
  const decide = (payments: readonly PaymentRecord[], subject: Subject): readonly PaymentRecord[] =>
    doubt === undefined
      ? bookLine(payments, subject, line, statement.keepPayerMs)
      : flagLine(payments, subject, line, doubt);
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

/** Flags the charges whose time for a credit ran out in the stretch that this reading has completed, so each once. */
export async function flagMissingCredits(engine: Engine, reading: Reading, from: number, until: number): Promise<void> {
  const settled = { after: from - CREDIT_PATIENCE_MS, until: until - CREDIT_PATIENCE_MS };
  for (const charge of await engine.ledger.run((each) => uncreditedOn(each, reading.claim.id, settled))) {
    await changeAt(engine, reading, charge, (draft, subject) => {
      draft.payments = flagUncredited(draft.payments, subject);
    });
  }
}
