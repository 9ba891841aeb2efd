import type { Payment } from "@stotinka/core";
import { type Movement, type Sighting, type Violation, check, readBooks } from "../checks/index.ts";
import { readPayments, readUndone } from "./ledger.ts";
import type { Store } from "./store.ts";

export interface Verdict {
  readonly payments: readonly Payment[];
  readonly movements: number;
  readonly violations: readonly Violation[];
}

/** A platform gives each request a key of its own, so a refund that an adapter sent again shows only against the wish. */
function unaskedRefunds(payments: readonly Payment[], asked: ReadonlyMap<string, number>): Violation[] {
  return payments
    .filter(({ reference, refunded }) => refunded > (asked.get(reference) ?? 0))
    .map(({ reference, refunded }) => ({
      check: "within limits",
      reference,
      message: `${refunded} was refunded, where the merchant asked for ${asked.get(reference) ?? 0}.`,
    }));
}

/** Infopay cannot be asked about a refund whose id never reached us, and no statement shows one that was not made. */
function lostTransfers(payments: readonly Payment[], movements: readonly Movement[]): string[] {
  return payments
    .filter(({ gateway }) => gateway === "infopay" || gateway === "bankTransfer")
    .flatMap(({ operations }) => operations)
    .filter(({ kind, approvalUrl }) => kind === "refund" && approvalUrl === null)
    .filter(({ gatewayReference }) => !movements.some(({ reference }) => reference === gatewayReference))
    .map(({ id }) => id);
}

/** Runs the five checks on a store that is quiet. */
export async function judge(
  store: Store,
  history: readonly Sighting[],
  asked: ReadonlyMap<string, number>,
): Promise<Verdict> {
  const { sandbox, ledgerUrl } = store;
  const payments = await readPayments(ledgerUrl, sandbox.clock.now());
  const shown = await store.read(payments);
  const movements = readBooks(sandbox);
  const undone = [...(await readUndone(ledgerUrl, sandbox.clock.now())), ...(shown.undone ?? [])];
  const unknowable = lostTransfers(payments, movements);
  const violations = check({ ...shown, movements, payments, undone, unknowable, history: [...history, ...payments] });
  return { payments, movements: movements.length, violations: [...violations, ...unaskedRefunds(payments, asked)] };
}
