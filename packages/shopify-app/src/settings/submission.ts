import { StotinkaError } from "@stotinka/core";
import { withoutCode } from "@stotinka/core/internal";
import type { AccountField } from "@stotinka/core/internal/catalogue";
import type { Values } from "../accounts/accounts.ts";
import { type Offer, settingsOf } from "../accounts/offers.ts";
import type { App } from "../app.ts";

/** Why an account was not saved. */
export interface Fault {
  readonly type: "invalid" | "refused" | "unreachable" | "otherMerchant" | "operator";
  /** The gateway's own words, in English. */
  readonly detail?: string;
}

const MAX_TEXT = 4000;

export function isHidden({ kind }: AccountField): boolean {
  return kind === "secret" || kind === "key";
}

async function textOf({ kind }: AccountField, entry: unknown): Promise<string> {
  if (kind === "switch") return String(entry !== undefined);
  if (kind === "key") {
    const bytes =
      entry instanceof Blob
        ? Buffer.from(await entry.arrayBuffer())
        : Buffer.from(typeof entry === "string" ? entry : "");
    return bytes.toString("base64");
  }
  return typeof entry === "string" ? entry.slice(0, MAX_TEXT) : "";
}

/** Takes the form's own fields and nothing else. A secret that is left empty keeps its stored value. */
export async function readValues(
  { form }: Offer,
  body: Readonly<Record<string, unknown>>,
  stored: Values,
): Promise<Values> {
  const values: Record<string, string> = {};
  for (const field of form.fields) {
    const text = await textOf(field, body[field.name]);
    const kept = isHidden(field) && body[`clear:${field.name}`] === undefined ? stored[field.name] : undefined;
    values[field.name] = text === "" ? (kept ?? "") : text;
  }
  return values;
}

/** Matches an option's name in a gateway's error. */
export function mentionOf(gateway: string, option: string): RegExp {
  return new RegExp(`\\b${`${gateway}.${option}`.replaceAll(".", "\\.")}\\b`, "g");
}

/** Builds the gateway, and has it check the credentials. `merchant` is who the account has been so far. */
export async function findFault(
  app: App,
  offer: Offer,
  values: Values,
  merchant: string | undefined,
): Promise<Fault | undefined> {
  const { form } = offer;
  try {
    const settings = settingsOf(offer, values);
    // Earlier payments can be asked about and refunded only through the merchant that took them.
    if (form.build(settings).merchant !== merchant && merchant !== undefined) return { type: "otherMerchant" };
    await form.verify(settings);
    return undefined;
  } catch (error) {
    if (!(error instanceof StotinkaError)) throw error;
    const { code, message } = error;
    // It may name a path or an address on the server, and the merchant could do nothing about it.
    if (form.operatorOptions.some((option) => mentionOf(form.gateway, option).test(message))) {
      app.log.error("STOTINKA_GATEWAYS keeps an account from being saved.", { gateway: form.gateway, cause: message });
      return { type: "operator" };
    }
    if (code === "gateway_unreachable") {
      app.log.warn("A gateway did not answer a check of credentials.", { gateway: form.gateway, cause: message });
      return { type: "unreachable" };
    }
    const type = code === "invalid_config" || code === "invalid_key" ? "invalid" : "refused";
    return { type, detail: withoutCode(error) };
  }
}
