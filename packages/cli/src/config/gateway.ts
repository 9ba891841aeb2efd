import { type Logger, StotinkaError } from "@stotinka/core";
import { type Gateway, loadBlocks, withoutCode } from "@stotinka/core/internal";
import type { AccountField, AccountForm } from "@stotinka/core/internal/catalogue";
import type { Account } from "./accounts.ts";
import { lookUp, variableOf, withVariables } from "./names.ts";
import type { Variables } from "./variables.ts";

type Environment = Gateway["environment"];

/** Whatever a gateway would log at start-up, the command says in its own words. */
const SILENT: Logger = { info: (): void => undefined, warn: (): void => undefined, error: (): void => undefined };

function switchOf(name: string, text: string): boolean {
  if (/^(true|yes|on|1)$/i.test(text.trim())) return true;
  if (/^(false|no|off|0)$/i.test(text.trim())) return false;
  throw new StotinkaError("invalid_config", `${name} must be true or false.`);
}

/** A form takes a key only as bytes, because its text could be a path. Here a path is wanted. */
function fieldValue({ kind }: AccountField, name: string, text: string): string {
  if (kind === "switch") return String(switchOf(name, text));
  if (kind !== "key") return text;
  const blocks = loadBlocks(text, name);
  return Buffer.from(blocks.map(({ pem }) => pem).join("")).toString("base64");
}

/** A form does not say which of the operator's options are numbers or switches, but it refuses them as text. */
function operatorValue(form: AccountForm, option: string, text: string): unknown {
  if (!/^\s*(\d+(\.\d+)?|true|false)\s*$/.test(text)) return text;
  try {
    form.checkOperator({ [option]: text }, form.gateway);
    return text;
  } catch {
    return /\d/.test(text) ? Number(text) : text.trim() === "true";
  }
}

export function environmentOf(variables: Variables, prefix: string): Environment {
  const text = lookUp(variables, prefix, "environment")?.text.trim().toLowerCase();
  if (text === "test" || text === "production") return text;
  const name = variableOf(prefix, "environment");
  throw new StotinkaError("invalid_config", `${name} must be test or production; there is no default.`);
}

/** Runs what reads options, and has its errors name their variables. */
export function namingVariables<Result>(subject: string, prefix: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof StotinkaError)) throw error;
    throw new StotinkaError(error.code, withVariables(withoutCode(error), subject, prefix));
  }
}

/** Checks the account's options and reads its keys. Sends nothing. */
export function buildGateway(variables: Variables, { form, prefix }: Account, send: typeof fetch): Gateway {
  const environment = environmentOf(variables, prefix);
  const values: Record<string, string> = {};
  for (const field of form.fields) {
    const found = lookUp(variables, prefix, field.name);
    if (found !== undefined) values[field.name] = fieldValue(field, found.name, found.text);
  }
  const operator: Record<string, unknown> = {};
  for (const option of form.operatorOptions) {
    const found = lookUp(variables, prefix, option);
    if (found !== undefined) operator[option] = operatorValue(form, option, found.text);
  }
  return namingVariables(form.gateway, prefix, () =>
    form.build({ environment, values, operator: { ...operator, logger: SILENT, fetch: send } }),
  );
}
