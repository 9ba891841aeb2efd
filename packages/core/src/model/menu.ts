import { type CardRecord, isUsable } from "./cards.ts";
import type { CardUse, Choice, Choices } from "./choices.ts";
import type { KeptChoice, PaymentRecord } from "./records.ts";

const MAX_CARDS = 20;

/** All that the pay page asks. */
export interface Menu extends Choices {
  readonly cards: readonly CardRecord[];
  /** Whether the shopper is asked for consent to store a card, and whether the payment can do without it. */
  readonly save: "no" | "optional" | "required";
}

/** A choice in its two forms: for the gateway, and for the ledger. */
export interface Picked {
  readonly choice: Choice;
  readonly kept: KeptChoice | null;
}

export const NOTHING_PICKED: Picked = { choice: {}, kept: null };

/** Gives nothing if there is nothing to ask. `stored` are the cards of the payment's owner. */
export function menuOf(
  payment: PaymentRecord,
  choices: Choices,
  stored: readonly CardRecord[],
  now: number,
): Menu | undefined {
  const onlyStores = payment.amount === 0;
  const optional = payment.cardOwner !== null && stored.length < MAX_CARDS ? "optional" : "no";
  const menu: Menu = {
    ...(onlyStores ? { cardFields: choices.cardFields } : choices),
    cards: onlyStores && payment.series === null ? [] : stored.filter((card) => isUsable(card, now)),
    save: onlyStores || payment.series !== null ? "required" : optional,
  };
  const asks = [menu.instalments?.[0], menu.offers, menu.cardFields, menu.cards[0]].some((part) => part !== undefined);
  return asks || menu.save !== "no" ? menu : undefined;
}

function cardUseOf(payment: PaymentRecord, card: CardRecord | undefined, consent: boolean): CardUse | undefined {
  const { series } = payment;
  if (card !== undefined && series === null) return { use: "pay", token: card.token };
  return consent ? { use: "store", series, token: card?.token ?? null } : undefined;
}

/** Holds a submitted form against the menu. Gives nothing if it asks for what is not on it. */
export function pick(payment: PaymentRecord, menu: Menu, form: URLSearchParams): Picked | undefined {
  const field = (name: string): string => form.get(name)?.trim() ?? "";
  const count = Number(field("instalments") || "1");
  const offer = menu.offers?.find(({ type, term }) => `${type}:${term}` === field("offer"));
  const card = menu.cards.find(({ id }) => id === field("card"));
  const consent = menu.save !== "no" && field("save") !== "";
  const typesCard = menu.cardFields !== undefined && card === undefined;
  const fits = [
    count === 1 || menu.instalments?.includes(count) === true,
    menu.offers === undefined || offer !== undefined,
    card !== undefined || ["", "new"].includes(field("card")),
    menu.save !== "required" || consent,
    // A browser without scripts sends no token, and gets the gateway's own page.
    !typesCard || /^[\x21-\x7e]{0,4096}$/.test(field("token")),
  ];
  if (fits.includes(false)) return undefined;

  const terms = {
    instalments: count === 1 ? undefined : count,
    offer: offer && { type: offer.type, term: offer.term },
  };
  const use = cardUseOf(payment, card, consent);
  const cardToken = typesCard && field("token") !== "" ? field("token") : undefined;
  return {
    choice: { ...terms, card: use, cardToken },
    kept: { ...terms, cardId: card?.id, store: use?.use === "store", direct: card !== undefined || !!cardToken },
  };
}

/** Whether the link that was made for one choice also serves the other. A card that is typed anew never does. */
export function isSameChoice(kept: KeptChoice | null, { choice, kept: wanted }: Picked): boolean {
  const essence = (each: KeptChoice | null): string =>
    JSON.stringify([each?.instalments, each?.offer?.type, each?.offer?.term, each?.cardId, each?.store === true]);
  return choice.cardToken === undefined && essence(kept) === essence(wanted);
}
