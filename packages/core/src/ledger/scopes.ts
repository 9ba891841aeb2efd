import type { Connection } from "./tables.ts";
import { scopeIdOf } from "./terms.ts";

// Both hop along an index from one value to the next, where `distinct` would read every payment.

/** Every scope that has a payment. */
export async function knownScopes({ db }: Connection): Promise<string[]> {
  const scopes: string[] = [];
  const first = db.selectFrom("stotinka_payments").select(["scope", "scopeId"]).orderBy("scopeId").limit(1);
  let row = await first.executeTakeFirst();
  while (row !== undefined) {
    scopes.push(row.scope);
    row = await first.where("scopeId", ">", row.scopeId).executeTakeFirst();
  }
  return scopes;
}

export interface UsedAccount {
  readonly scope: string;
  readonly account: string;
  /** Of its first payment. */
  readonly createdAt: number;
}

/** Every account that has a payment in the scopes. */
export async function usedAccounts({ db }: Connection, scopes: readonly string[]): Promise<UsedAccount[]> {
  const accounts: UsedAccount[] = [];
  for (const scope of scopes) {
    const first = db
      .selectFrom("stotinka_payments")
      .select(["scope", "account", "createdAt"])
      .where("scopeId", "=", scopeIdOf(scope))
      .orderBy("account")
      .orderBy("createdAt")
      .limit(1);
    let row = await first.executeTakeFirst();
    while (row !== undefined) {
      accounts.push(row);
      row = await first.where("account", ">", row.account).executeTakeFirst();
    }
  }
  return accounts;
}
