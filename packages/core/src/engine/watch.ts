import { keyOf } from "../ledger/rows.ts";
import { lockStatement, saveStatement } from "../ledger/statements.ts";
import type { Gateway } from "../model/gateway.ts";
import type { Draft } from "./change.ts";

export function statementIdOf({ environment, statement }: Gateway): string | null {
  return statement === undefined ? null : keyOf(environment, statement.id);
}

/** Keeps the gateway's statement being read for an operation that is made now. Gives its id, if there is one. */
export async function watchStatement({ transaction, now }: Draft, gateway: Gateway): Promise<string | null> {
  const id = statementIdOf(gateway);
  if (id === null || gateway.statement === undefined) return null;
  const { gapMs, watchMs } = gateway.statement;
  const { dueAt, watchUntil } = await lockStatement(transaction, id);
  const woken = dueAt === null && { dueAt: now + gapMs, readUntil: now };
  await saveStatement(transaction, id, { ...woken, watchUntil: Math.max(watchUntil, now + watchMs) });
  return id;
}
