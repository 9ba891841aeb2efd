import type { Evidence, LedgerOperation, LedgerPayment, Movement } from "./evidence.ts";

/** All that follows from one reference at a gateway, as the ledger has it and as the gateway's books do. */
export interface Family {
  readonly payment: LedgerPayment;
  readonly operations: LedgerOperation[];
  readonly movements: Movement[];
}

export function attemptOf(payment: LedgerPayment, operation: LedgerOperation): LedgerOperation {
  const parent = payment.operations.find(({ id }) => id === operation.parentId);
  return parent === undefined ? operation : attemptOf(payment, parent);
}

export function sumOf(entries: readonly Pick<LedgerOperation, "kind" | "amount">[], ...kinds: string[]): number {
  return entries.reduce((sum, { kind, amount }) => (kinds.includes(kind) ? sum + amount : sum), 0);
}

/** `orphans` are the movements whose reference the ledger does not have. */
export function sortIntoFamilies({ payments, movements }: Evidence): { families: Family[]; orphans: Movement[] } {
  const byName = new Map<string, Family>();
  for (const payment of payments) {
    const books = payment.gateway === "bankTransfer" ? "infopay" : payment.gateway;
    const nameOf = ({ gatewayReference, id }: LedgerOperation): string => `${books} ${gatewayReference ?? id}`;
    for (const operation of payment.operations) {
      const name = nameOf(attemptOf(payment, operation));
      const family = byName.get(name) ?? { payment, operations: [], movements: [] };
      family.operations.push(operation);
      byName.set(name, family).set(nameOf(operation), family);
    }
  }
  const orphans: Movement[] = [];
  for (const each of movements) (byName.get(`${each.books} ${each.reference ?? ""}`)?.movements ?? orphans).push(each);
  return { families: [...new Set(byName.values())], orphans };
}
