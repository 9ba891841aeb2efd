import { randomBytes, randomInt } from "node:crypto";
import { DAY } from "../clock.ts";
import { isApproved, type Result } from "./codes.ts";
import type { GatewayRequest, MoneyRequest } from "./request.ts";
import { TRTYPES, type Fields, type MoneyKind } from "./types.ts";

export interface Transaction {
  readonly request: MoneyRequest;
  readonly arrivedAt: Date;
  /** The sale or hold that a follow-up acts on. */
  readonly original?: Transaction;
  result: Result;
  /** What moves on approval, in minor units. */
  amount: number;
  /** Reply fields that become known on the way, such as RRN and CARD. */
  details: Fields;
  decidedAt?: Date;
}

/** Money that really moved, or was held or released. */
export interface BoricaMovement {
  terminal: string;
  order: string;
  kind: MoneyKind;
  /** Minor units. */
  amount: number;
  currency: string;
  /** The request's AD.CUST_BOR_ORDER_ID, as the bank's statement shows it. */
  reference: string;
  cardholderName: string;
  at: Date;
}

/** The gateway's memory of every request that it took on. */
export class Transactions {
  readonly #byOrder = new Map<string, Transaction[]>();
  readonly #movements: BoricaMovement[] = [];
  #lastRrn: number = randomInt(1e10);

  add(transaction: Transaction): void {
    this.#byOrder.set(keyOf(transaction.request), [transaction, ...this.under(transaction.request)]);
  }

  /** All that share the request's terminal and ORDER, newest first. */
  under(request: GatewayRequest): readonly Transaction[] {
    return this.#byOrder.get(keyOf(request)) ?? [];
  }

  /** The signature is deterministic, so it is equal exactly when the signed fields are. */
  startedBy(request: MoneyRequest): Transaction | undefined {
    return this.under(request).find((earlier) => earlier.request.fields.P_SIGN === request.fields.P_SIGN);
  }

  /** The newest of the last 24 hours with one of these types. */
  recent(request: GatewayRequest, trtypes: readonly (string | undefined)[], now: Date): Transaction | undefined {
    return this.under(request).find(
      ({ request: { kind }, arrivedAt }) =>
        trtypes.includes(TRTYPES[kind]) && now.getTime() - arrivedAt.getTime() < DAY,
    );
  }

  /** Every RRN starts with a zero, which a shop that reads it as a number loses. */
  newReferences(): Fields {
    this.#lastRrn += 1;
    return { RRN: String(this.#lastRrn).padStart(12, "0"), INT_REF: randomBytes(8).toString("hex").toUpperCase() };
  }

  /** Records a result, and books it if it is an approval. */
  decide(transaction: Transaction, result: Result, now: Date): void {
    transaction.result = result;
    transaction.decidedAt = now;
    if (!isApproved(result)) return;

    const { request, original } = transaction;
    const attempt = original?.request ?? request;
    const approval = original?.details.APPROVAL ?? `S${String(randomInt(1e5)).padStart(5, "0")}`;
    transaction.details = { ...transaction.details, APPROVAL: approval };
    this.#movements.push({
      terminal: request.terminal.terminal,
      order: request.order,
      kind: request.kind,
      amount: transaction.amount,
      currency: request.terminal.currency,
      reference: request.fields["AD.CUST_BOR_ORDER_ID"] ?? "",
      cardholderName: "cardholderName" in attempt ? attempt.cardholderName : "",
      at: now,
    });
  }

  movements(): BoricaMovement[] {
    return this.#movements.map((movement) => ({ ...movement, at: new Date(movement.at) }));
  }
}

function keyOf({ terminal, order }: GatewayRequest): string {
  return terminal.terminal + order;
}
