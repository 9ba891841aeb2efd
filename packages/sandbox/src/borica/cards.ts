/** The only card numbers that the simulated BORICA takes. */
export const boricaCards = {
  /** Approves. */
  visa: "4341792000000044",
  /** Approves. */
  mastercard: "5100789999999895",
  /** Approves. */
  approved: "5100770000000022",
  /** Declines with 04, pick up card. */
  declined: "5555000000070019",
  /** Declines with 13, invalid amount, after the terminal's `slowIssuerMs`. */
  slow: "5555000000070027",
  /** Declines with 91, issuer unavailable. */
  unavailable: "5555000000070035",
  /** The amount picks the result. */
  byAmount: "4010119999999897",
} as const;

export const ONE_TIME_CODE = "111111";

export type CardName = keyof typeof boricaCards;

// prettier-ignore
export const CARD_NAMES: readonly CardName[] = [
  "visa", "mastercard", "declined", "unavailable", "slow", "byAmount", "approved",
];

/** All that is kept of what the shopper typed. */
export interface Card {
  name: CardName;
  masked: string;
  brand: "VISA" | "MCC";
  expired: boolean;
}

export interface CardEntry {
  card: string;
  expiry: string;
  cvc: string;
}

/** Gives the card, or the name of the input that the shopper must correct. */
export function readCard(entry: CardEntry, now: Date): Card | keyof CardEntry {
  const number = entry.card.replace(/[\s-]/g, "");
  const name = CARD_NAMES.find((candidate) => boricaCards[candidate] === number);
  if (name === undefined) return "card";

  const expiry = /^(0[1-9]|1[0-2]) ?\/? ?(?:20)?(\d\d)$/.exec(entry.expiry.trim());
  if (expiry === null) return "expiry";
  if (!/^\d{3}$/.test(entry.cvc.trim())) return "cvc";

  // Months count from 0, so this is the first moment after the printed month.
  const validUntil = Date.UTC(2000 + Number(expiry[2]), Number(expiry[1]));
  return {
    name,
    masked: `${number.slice(0, 4)}XXXXXXXX${number.slice(-4)}`,
    brand: number.startsWith("4") ? "VISA" : "MCC",
    expired: now.getTime() >= validUntil,
  };
}

export function futureExpiry(now: Date): string {
  return `12/${String(now.getUTCFullYear() + 3).slice(-2)}`;
}
