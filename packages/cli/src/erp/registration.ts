import { StotinkaError } from "@stotinka/core";
import { type InfopayAccount, InfopayErpClient } from "@stotinka/core/infopay";
import { findAccounts, optionsOf, requireAccount } from "../config/accounts.ts";
import { namingVariables } from "../config/gateway.ts";
import { lookUp } from "../config/names.ts";
import { readVariables, type Variables } from "../config/variables.ts";
import type { Session } from "../session.ts";

export interface RegistrationOptions {
  readonly account?: string;
}

export interface Registration {
  readonly client: InfopayErpClient;
  /** Which Infopay it is: the real one, or a sandbox. */
  readonly origin: string;
}

const DEFAULT_PREFIX = "INFOPAY";

function prefixOf(variables: Variables, name: string | undefined): string {
  const isSet = (prefix: string): boolean => lookUp(variables, prefix, "erp.uniqueId") !== undefined;
  if (name === undefined && isSet(DEFAULT_PREFIX)) return DEFAULT_PREFIX;
  const accounts = findAccounts(variables).filter(({ form }) => optionsOf(form).includes("erp.uniqueId"));
  if (name !== undefined) return requireAccount(accounts, name).prefix;
  const registered = accounts.filter(({ prefix }) => isSet(prefix));
  if (registered.length <= 1) return registered[0]?.prefix ?? DEFAULT_PREFIX;
  const names = registered.map((account) => account.name).join(", ");
  throw new StotinkaError("invalid_input", `there are several ERP registrations. Add --account with one of ${names}.`);
}

/** Does some work with the ERP registration, and signs out. */
export async function withRegistration<Result>(
  session: Session,
  { account }: RegistrationOptions,
  work: (registration: Registration) => Promise<Result>,
): Promise<Result> {
  const variables = readVariables(session);
  const prefix = prefixOf(variables, account);
  const text = (option: string): string | undefined => lookUp(variables, prefix, `erp.${option}`)?.text;
  const options = { baseUrl: text("baseUrl"), uniqueId: text("uniqueId"), accessToken: text("accessToken") };
  const client = namingVariables("InfopayErpClient", `${prefix}_ERP`, () => new InfopayErpClient(options));
  try {
    return await work({ client, origin: new URL(options.baseUrl?.replace(/\p{Cf}/gu, "").trim() ?? "").origin });
  } catch (error) {
    if (!(error instanceof StotinkaError) || error.code !== "login_refused") throw error;
    const cause = error.message.replace(/^login_refused: (.*?\.) .*$/s, "$1");
    const names = `${prefix}_ERP_UNIQUE_ID and ${prefix}_ERP_ACCESS_TOKEN`;
    throw new StotinkaError(error.code, `${cause} Check ${names} before trying again: repeats can block the login.`);
  } finally {
    // A session that stays open ends by itself, and must not change what is said of the work.
    await client.closeSession().catch(() => undefined);
  }
}

/** The bank account with this IBAN, or else the only one. One IBAN can stand for an account in each currency. */
export function chooseBankAccount(accounts: readonly InfopayAccount[], iban: string | undefined): InfopayAccount {
  const wanted = iban?.replace(/[\s\p{Cf}-]/gu, "").toUpperCase();
  const fitting = accounts.filter((account) => wanted === undefined || account.iban === wanted);
  const chosen = fitting.find(({ currency }) => currency === "EUR") ?? fitting[0];
  if (chosen !== undefined && fitting.every((account) => account.iban === chosen.iban)) return chosen;
  const known = [...new Set(accounts.map((account) => account.iban))].join(", ");
  throw new StotinkaError(
    "invalid_input",
    accounts.length === 0
      ? "the ERP registration has no bank account that fits. Add one in Infopay."
      : `${wanted === undefined ? "there are several bank accounts" : "no bank account has this IBAN"}. Give --iban with one of ${known}.`,
  );
}
