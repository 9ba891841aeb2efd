import type { CardFacts, Series } from "./choices.ts";

/** A card that the gateway keeps for one customer of one merchant. */
export interface CardRecord extends CardFacts {
  readonly id: string;
  /** The `cardOwner` of the payment that stored it. That payment also names the account. */
  readonly owner: string;
  readonly referenceId: string;
  readonly paymentId: string;
  /** "blocked": the issuer forbids another try. "removed" is final, also while the gateway has yet to delete it. */
  readonly state: "active" | "blocked" | "removed";
  readonly series: Series | null;
  readonly createdAt: number;
  readonly removedAt: number | null;
  /** When to ask the gateway to delete it. */
  readonly dueAt: number | null;
}

/** A stored card as the shop sees it. */
export interface Card extends Omit<CardFacts, "token"> {
  readonly id: string;
  /** Set if the shopper agreed that the shop may charge it by itself. */
  readonly series: Series["type"] | null;
  /** False once it has expired, or its issuer has forbidden another try. */
  readonly usable: boolean;
  readonly createdAt: Date;
}

export function isUsable({ state, expiryYear, expiryMonth }: CardRecord, now: number): boolean {
  // A card lasts to the end of its month, which `Date.UTC` counts from 0.
  return state === "active" && (expiryYear === null || expiryMonth === null || now < Date.UTC(expiryYear, expiryMonth));
}

/** Whether a card was simply saved again. One with a series is never replaced, as the shop may hold its id. */
export function replaces(card: CardRecord, older: CardRecord): boolean {
  const looksSame = (["brand", "lastDigits", "expiryMonth", "expiryYear"] as const).every(
    (name) => card[name] !== null && card[name] === older[name],
  );
  return looksSame && card.series === null && older.series === null;
}

export function toCard(record: CardRecord, now: number): Card {
  const { id, brand, lastDigits, expiryMonth, expiryYear, series, createdAt } = record;
  const facts = { id, brand, lastDigits, expiryMonth, expiryYear };
  return { ...facts, series: series?.type ?? null, usable: isUsable(record, now), createdAt: new Date(createdAt) };
}
