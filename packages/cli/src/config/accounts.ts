import { StotinkaError } from "@stotinka/core";
import { type AccountForm, accountForms } from "@stotinka/core/internal/catalogue";
import { inCapitals, lookUp, namesOf } from "./names.ts";
import type { Variables } from "./variables.ts";

export interface Account {
  readonly name: string;
  readonly form: AccountForm;
  /** What its variables begin with. */
  readonly prefix: string;
  /** False if it was found by its variables alone, so that the shop's name for it is unknown. */
  readonly listed: boolean;
}

export const ACCOUNTS: string = "STOTINKA_ACCOUNTS";

const ENTRY = /^(\w[\w.-]{0,63}):(\w+)(?::([A-Z][A-Z\d_]*))?$/;

export function optionsOf({ fields, operatorOptions }: AccountForm): string[] {
  return ["environment", ...fields.map(({ name }) => name), ...operatorOptions];
}

function listedAccount(entry: string, index: number): Account {
  const [, name, gateway = "", prefix] = ENTRY.exec(entry) ?? [];
  const form = accountForms.find((each) => each.gateway.toLowerCase() === gateway.replaceAll("_", "").toLowerCase());
  if (name !== undefined && form !== undefined) {
    return { name, form, prefix: prefix ?? inCapitals(form.gateway), listed: true };
  }
  throw new StotinkaError(
    "invalid_config",
    `entry ${index + 1} of ${ACCOUNTS} is not NAME:GATEWAY or NAME:GATEWAY:PREFIX, such as card:borica. The gateways are ${accountForms.map((each) => each.gateway).join(", ")}.`,
  );
}

/** A group of options, such as an ERP registration, is of use alone, and so makes no account. */
function isConfigured(variables: Variables, { form, prefix }: Account): boolean {
  return optionsOf(form).some((option) => !option.includes(".") && lookUp(variables, prefix, option) !== undefined);
}

/** The accounts of STOTINKA_ACCOUNTS or, without it, one for each gateway that has a variable set. */
export function findAccounts(variables: Variables): Account[] {
  const list = variables.get(ACCOUNTS);
  if (list === undefined) {
    return accountForms
      .map((form): Account => ({ name: form.gateway, form, prefix: inCapitals(form.gateway), listed: false }))
      .filter((account) => isConfigured(variables, account));
  }
  const entries = list.replace(/\s*:\s*/g, ":").split(/[\s,;]+/);
  const accounts = entries.filter((entry) => entry !== "").map(listedAccount);
  const twice = accounts.find(({ name }, index) => accounts.findIndex((other) => other.name === name) < index);
  if (twice === undefined) return accounts;
  throw new StotinkaError("invalid_config", `${ACCOUNTS} names "${twice.name}" twice. Give each account its own name.`);
}

export function requireAccount(accounts: readonly Account[], name: string): Account {
  const account = accounts.find((each) => each.name === name);
  if (account !== undefined) return account;
  const known = accounts.map((each) => each.name).join(", ") || "none";
  throw new StotinkaError("unknown_account", `no account that fits is named "${name}". Those that do: ${known}.`);
}

/** Variables that begin like an account's, and are no option of it. */
export function strayVariables(variables: Variables, accounts: readonly Account[]): string[] {
  const known = new Set(
    accounts.flatMap(({ form, prefix }) => optionsOf(form).flatMap((each) => namesOf(prefix, each))),
  );
  return [...variables.keys()].filter(
    (name) => !known.has(name) && accounts.some(({ prefix }) => name.startsWith(`${prefix}_`)),
  );
}
