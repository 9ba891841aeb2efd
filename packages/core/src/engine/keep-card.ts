import { addCard, blockCard, markRemoved, readCard, readCards } from "../ledger/cards.ts";
import { referenceIdOf } from "../ledger/rows.ts";
import { type CardRecord, replaces } from "../model/cards.ts";
import type { Outcome } from "../model/gateway.ts";
import { byId } from "../model/operations.ts";
import type { Draft } from "./change.ts";

/** Writes what an attempt's outcome means for its owner's stored cards. */
export async function keepCard(draft: Draft, paymentId: string, operationId: string, outcome: Outcome): Promise<void> {
  const { transaction, now } = draft;
  const payment = byId(draft.payments, paymentId);
  const { choice } = byId(payment.operations, operationId);
  if (outcome.state === "failed" && outcome.cardBlocked === true && choice?.cardId !== undefined) {
    await blockCard(transaction, choice.cardId);
  }
  const { cardOwner: owner, series } = payment;
  if (outcome.state !== "succeeded" || outcome.card === undefined || choice?.store !== true || owner === null) return;

  const id = operationId.replace(/^op_/, "card_");
  if ((await readCard(transaction, id)) !== undefined) return;
  const { token, brand, lastDigits, expiryMonth, expiryYear } = outcome.card;
  const card: CardRecord = {
    ...{ id, owner, referenceId: referenceIdOf(payment), paymentId, state: "active", series, token },
    ...{ brand: brand?.slice(0, 32) ?? null, lastDigits: lastDigits?.slice(-4) ?? null, expiryMonth, expiryYear },
    ...{ createdAt: now, removedAt: null, dueAt: null },
  };
  for (const older of await readCards(transaction, owner)) {
    if (replaces(card, older)) await markRemoved(transaction, older.id, now);
  }
  await addCard(transaction, card);
}
