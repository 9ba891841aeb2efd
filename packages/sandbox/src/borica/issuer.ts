import type { Card, CardName } from "./cards.ts";
import { ACTION, RC, type Result } from "./codes.ts";

interface Verdict {
  rc: string;
  slow?: boolean;
}

type Range = readonly [from: number, to: number];

const BY_CARD: Partial<Record<CardName, Verdict>> = {
  declined: { rc: RC.pickUpCard },
  slow: { rc: RC.invalidAmount, slow: true },
  unavailable: { rc: RC.issuerUnavailable },
};

// prettier-ignore
const BY_AMOUNT: readonly (Verdict & { ranges: readonly Range[] })[] = [
  { ranges: [[1_00, 1_99], [ 30_00,  40_00]], rc: RC.referToIssuer },
  { ranges: [[2_00, 2_99], [ 50_00,  70_00]], rc: RC.pickUpCard },
  { ranges: [[3_00, 3_99], [ 80_00,  90_00]], rc: RC.doNotHonour },
  { ranges: [[4_00, 4_99], [100_00, 110_00]], rc: RC.invalidAmount, slow: true },
  { ranges: [[5_00, 5_99], [120_00, 130_00]], rc: RC.formatError },
  { ranges: [[6_00, 6_99], [140_00, 150_00]], rc: RC.issuerUnavailable },
  { ranges: [[7_00, 7_99], [160_00, 170_00]], rc: RC.systemFault },
  { ranges: [[8_00, 8_99], [180_00, 190_00]], rc: RC.hostSilent, slow: true },
];

/** The answer to an authenticated request. */
export function issuerVerdict(card: Card, amount: number): Verdict {
  if (card.expired) return { rc: RC.cardExpired };
  const verdict =
    card.name === "byAmount"
      ? BY_AMOUNT.find(({ ranges }) => ranges.some(([from, to]) => amount >= from && amount <= to))
      : BY_CARD[card.name];
  return verdict ?? { rc: RC.approved };
}

/** An amount that ends in .65 is first turned down for want of strong authentication. */
export function softDecline(card: Card, amount: number): Result | undefined {
  if (amount % 100 !== 65) return undefined;
  return { action: ACTION.softDecline, rc: card.brand === "VISA" ? RC.softDeclineVisa : RC.softDeclineMastercard };
}

export function cardholderInfo(card: Card, amount: number): string {
  // The text has markup characters, so that a shop that does not escape it finds out.
  return card.name === "visa" && amount === 1234_56
    ? "Questions about this payment? Call <your bank> & quote 1234."
    : "";
}
