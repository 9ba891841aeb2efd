import type { Card } from "./cards.ts";
import { issuerVerdict, type Processor } from "./processor.ts";
import type { Failure, Transaction } from "./transactions.ts";

export const AUTHENTICATIONS = ["05", "06", "07", "failed"] as const;

/** The ECI of 3-D Secure, or its failure. */
export type Authentication = (typeof AUTHENTICATIONS)[number];

export const CANCELLED: Failure = { code: 2002 };
const NOT_AUTHENTICATED: Failure = { code: 2021 };

export function returnUrlOf({ status, failure, fields }: Transaction): string {
  const cancelled = failure?.code === CANCELLED.code;
  return (status === "SUCCESS" ? fields.successUrl : cancelled ? fields.cancelUrl : fields.errorUrl) ?? "";
}

/** Ends a visit to the hosted page. A card that came with the request wins over the one that is given. */
export async function submitCard(
  processor: Processor,
  transaction: Transaction,
  card: Card,
  authentication: Authentication,
): Promise<void> {
  transaction.card ??= card;
  transaction.eci = authentication === "failed" ? undefined : authentication;
  await processor.finish(
    transaction,
    authentication === "failed" ? NOT_AUTHENTICATED : issuerVerdict(transaction.card),
  );
}
