import { z } from "zod";
import { StotinkaError } from "../base/errors.ts";
import { newId } from "../base/ids.ts";
import { labelSchema, parse } from "../base/parse.ts";
import { cardOwnerOf, readCards } from "../ledger/cards.ts";
import { type Card, toCard } from "../model/cards.ts";
import type { Gateway } from "../model/gateway.ts";
import type { Payment } from "../model/payment.ts";
import { accountNameSchema } from "./account-option.ts";
import { requireAccount } from "./accounts.ts";
import type { Engine } from "./engine.ts";
import { removeCard } from "./forget-card.ts";
import { type Purchase, type StartInput, addCardSchema, scopeSchema } from "./start-input.ts";
import { open, requireCardStore } from "./start.ts";

export interface CardOwner {
  readonly account: string;
  /** The `customer.id` that the card was saved under. Take it from the shop's login, never from a request. */
  readonly customerId: string;
  readonly scope?: string | undefined;
}

export interface RemoveCardInput extends CardOwner {
  /** The card's `id`. */
  readonly card: string;
}

/** `customer.id` is required. */
export type AddCardInput = Omit<StartInput, Purchase>;

export const ownerShape: {
  account: typeof accountNameSchema;
  customerId: typeof labelSchema;
  scope: typeof scopeSchema;
} = { account: accountNameSchema, customerId: labelSchema, scope: scopeSchema };

const ownerSchema = z.strictObject(ownerShape);
const removalSchema = ownerSchema.extend({ card: labelSchema });

export async function requireOwner(
  engine: Engine,
  { account, scope, customerId }: z.output<typeof ownerSchema>,
): Promise<{ gateway: Gateway; owner: string }> {
  const gateway = await requireAccount(engine, account, scope);
  requireCardStore(account, gateway);
  return { gateway, owner: cardOwnerOf(gateway, scope, customerId) };
}

export function unknownCard(): StotinkaError {
  return new StotinkaError("not_found", "this customer has no such card on this account. See `cards.list`.");
}

/** Storing a card is a payment of 0, so that it is written down, watched and finished like any other. */
export async function addCard(engine: Engine, raw: AddCardInput): Promise<Payment> {
  const input = parse(addCardSchema, raw, "invalid_input", "cards.add");
  return open(engine, { ...input, reference: newId("card"), amount: 0, capture: "automatic", wallets: true });
}

export async function listCards(engine: Engine, raw: CardOwner): Promise<Card[]> {
  const { owner } = await requireOwner(engine, parse(ownerSchema, raw, "invalid_input", "cards.list"));
  const cards = await engine.ledger.run((connection) => readCards(connection, owner));
  return cards.map((card) => toCard(card, engine.now()));
}

export async function removeOwnCard(engine: Engine, raw: RemoveCardInput): Promise<void> {
  const input = parse(removalSchema, raw, "invalid_input", "cards.remove");
  const { owner } = await requireOwner(engine, input);
  if (!(await removeCard(engine, owner, input.card))) throw unknownCard();
}
