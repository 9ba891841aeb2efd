import { z } from "zod";
import { readIban } from "../../../base/iban.ts";
import { parse } from "../../../base/parse.ts";
import { type Connection, perform } from "../connection.ts";
import { optionalText, requiredText } from "../reply-fields.ts";
import { idSchema } from "../request-fields.ts";
import { balancesSchema, type InfopayBalance } from "./balances.ts";

export interface InfopayAccount {
  /** What the other calls take as `accountId`. */
  readonly id: string;
  readonly iban: string | null;
  readonly currency: string | null;
  /** "Current", "Saving", or another that Infopay adds. */
  readonly type: string | null;
  readonly name: string | null;
  readonly bic: string | null;
  readonly ownerName: string | null;
  /** Empty unless they were asked for. */
  readonly balances: readonly InfopayBalance[];
}

export interface InfopayAccountOptions {
  readonly withBalances?: boolean | undefined;
}

const optionsSchema = z.strictObject({ withBalances: z.boolean().optional() });

const accountSchema = z
  .object({
    AccountId: requiredText,
    IBAN: optionalText,
    Currency: optionalText,
    Type: optionalText,
    Name: optionalText,
    BIC: optionalText,
    OwnerName: optionalText,
    Balances: balancesSchema,
  })
  .transform((wire): InfopayAccount => ({
    id: wire.AccountId,
    iban: readIban(wire.IBAN ?? "") ?? wire.IBAN,
    currency: wire.Currency,
    type: wire.Type,
    name: wire.Name,
    bic: wire.BIC,
    ownerName: wire.OwnerName,
    balances: wire.Balances,
  }));

const accountsSchema = z.object({ Accounts: z.array(accountSchema).nullable() });

function queryOf(options: unknown): string {
  return parse(optionsSchema, options, "invalid_input", "options").withBalances === true ? "?withBalance=true" : "";
}

export function accountPath(accountId: unknown): string {
  return `/api/accounts/${encodeURIComponent(parse(idSchema, accountId, "invalid_input", "accountId"))}`;
}

export async function listAccounts(connection: Connection, options: unknown = {}): Promise<InfopayAccount[]> {
  const target = `/api/accounts${queryOf(options)}`;
  const reply = await perform(connection, {
    purpose: "list the accounts",
    method: "GET",
    target,
    reply: accountsSchema,
  });
  return reply.Accounts ?? [];
}

export async function readAccount(connection: Connection, id: unknown, options: unknown = {}): Promise<InfopayAccount> {
  const target = accountPath(id) + queryOf(options);
  return perform(connection, { purpose: "read an account", method: "GET", target, reply: accountSchema });
}
