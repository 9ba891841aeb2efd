import { StotinkaError } from "../base/errors.ts";
import { type Place, loadAround, loadPayments } from "../ledger/payments.ts";
import { referenceIdOf } from "../ledger/rows.ts";
import { byId } from "../model/operations.ts";
import { type Payment, toPayment } from "../model/payment.ts";
import type { PaymentRecord } from "../model/records.ts";
import type { Engine } from "./engine.ts";

/** A payment, with all the payments of its reference. */
export interface Loaded {
  readonly referenceId: string;
  readonly payment: PaymentRecord;
  readonly payments: readonly PaymentRecord[];
}

export function loadReference(engine: Engine, referenceId: string): Promise<PaymentRecord[]> {
  return engine.ledger.run((connection) => loadPayments(connection, referenceId));
}

export async function loadAt(engine: Engine, { referenceId, paymentId }: Place): Promise<Loaded> {
  const payments = await loadReference(engine, referenceId);
  return { referenceId, payments, payment: byId(payments, paymentId) };
}

export async function loadBy(engine: Engine, column: "id" | "token", value: unknown): Promise<Loaded | undefined> {
  if (typeof value !== "string" || !/^[\w-]{1,64}$/.test(value)) return undefined;
  const payments = await engine.ledger.run((connection) => loadAround(connection, column, value));
  const payment = payments.find((each) => each[column] === value);
  return payment && { referenceId: referenceIdOf(payment), payment, payments };
}

export async function requirePayment(engine: Engine, id: string): Promise<Loaded> {
  const loaded = await loadBy(engine, "id", id);
  if (loaded === undefined) throw new StotinkaError("not_found", "no payment has this id. Pass the `id` from `start`.");
  return loaded;
}

export function present(engine: Engine, payment: PaymentRecord): Payment {
  return toPayment(payment, engine.publicUrl, engine.now());
}
