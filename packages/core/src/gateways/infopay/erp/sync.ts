import { z } from "zod";
import { StotinkaError } from "../../../base/errors.ts";
import { parse } from "../../../base/parse.ts";
import { type Connection, perform } from "../connection.ts";
import { optionalText, requiredText } from "../reply-fields.ts";
import { idSchema } from "../request-fields.ts";
import { listAccounts } from "./accounts.ts";

export interface SyncPart {
  /** "None", "Processing", "Success", "Failed", or another that Infopay adds. */
  readonly state: string;
  /** Both as Infopay wrote them, perhaps with no offset. */
  readonly succeededAt: string | null;
  readonly attemptedAt: string | null;
}

export interface InfopaySyncState {
  readonly accountId: string;
  readonly iban: string | null;
  readonly balances: SyncPart;
  readonly transactions: SyncPart;
}

export const accountIdsSchema: z.ZodOptional<z.ZodType<string[]>> = z
  .array(idSchema)
  .min(1, "must not be empty; leave it out for all accounts")
  .transform((ids) => [...new Set(ids)])
  .optional();

const partSchema = z
  .object({
    State: optionalText,
    BalanceLastSuccessSyncDate: optionalText,
    TransactionLastSuccessSyncDate: optionalText,
    TransactionLastAttemptSyncDate: optionalText,
  })
  .nullish()
  .transform((wire): SyncPart => ({
    state: wire?.State ?? "None",
    succeededAt: wire?.BalanceLastSuccessSyncDate ?? wire?.TransactionLastSuccessSyncDate ?? null,
    attemptedAt: wire?.TransactionLastAttemptSyncDate ?? null,
  }));

const stateSchema = z
  .object({
    AccountId: requiredText,
    IBAN: optionalText,
    BalanceCurrentState: partSchema,
    // The misspelling is Infopay's.
    TransactioneCurrentState: partSchema,
  })
  .transform((wire): InfopaySyncState => ({
    accountId: wire.AccountId,
    iban: wire.IBAN,
    balances: wire.BalanceCurrentState,
    transactions: wire.TransactioneCurrentState,
  }));

const statesSchema = z.object({ States: z.array(stateSchema).nullable() });

const PATH = "/api/synchronizations/balancesAndTransactions";

export async function readSyncStates(connection: Connection, accountIds: unknown): Promise<InfopaySyncState[]> {
  const ids = parse(accountIdsSchema, accountIds, "invalid_input", "accountIds");
  // Sources disagree on how a list is written in the query, so all are read and the rest left out here.
  const reply = await perform(connection, {
    purpose: "read the state of synchronisation",
    method: "GET",
    target: `${PATH}/currentState`,
    reply: statesSchema,
  });
  const states = reply.States ?? [];
  if (ids === undefined) return states;
  return ids.map((id, index) => {
    const state = states.find(({ accountId }) => accountId.toLowerCase() === id.toLowerCase());
    if (state !== undefined) return state;
    throw new StotinkaError(
      "not_found",
      `accountIds.${index} is no account of this registration. Use an id from accounts().`,
    );
  });
}

export async function refresh(connection: Connection, accountIds: unknown): Promise<void> {
  // Sources disagree on how to say "all", so the ids are always listed.
  const ids =
    parse(accountIdsSchema, accountIds, "invalid_input", "accountIds") ??
    (await listAccounts(connection)).map(({ id }) => id);
  if (ids.length === 0) return;
  await perform(connection, {
    purpose: "refresh the accounts",
    method: "POST",
    target: `${PATH}/refresh`,
    body: { AccountIds: ids },
    reply: z.unknown(),
  });
}
