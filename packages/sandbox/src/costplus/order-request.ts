import { DAY, MINUTE } from "../clock.ts";
import { aboveZero, country, invalid, list, object, oneOf, type Rule, text, textThat } from "../rules.ts";
import { isUrl } from "../url.ts";
import { type Method, METHODS } from "./orders.ts";

export interface Line {
  readonly id: string;
  readonly quantity: number;
  readonly amount: number;
  readonly currency: string;
}

export interface OrderRequest {
  amount: number;
  currency: string;
  reference: string | undefined;
  captureMode: "manual" | "delayed" | undefined;
  readonly description: string | undefined;
  readonly returnUrl: string | undefined;
  readonly failureUrl: string | undefined;
  readonly webhookUrl: string | undefined;
  readonly period: string;
  readonly offered: readonly Method[] | undefined;
  readonly preselected: readonly Method[] | undefined;
  readonly lines: readonly Line[] | undefined;
  /** The body as it came, which replies repeat. */
  readonly echo: object;
}

export interface RefundRequest {
  readonly amount: number;
  readonly reference?: string | undefined;
  readonly description?: string | undefined;
}

const LOCALES = ["en-GB", "de-DE", "nl-NL", "nl-BE", "fr-BE", "sv-SE", "no-NO", "da-DK"];
// prettier-ignore
const LINE_TYPES = ["physical", "digital", "discount", "shipping_fee", "sales_tax", "gift_card", "store_credit", "surcharge"];
const CURRENCIES: ReadonlySet<string> = new Set(Intl.supportedValuesOf("currency"));

/** 0 for what is no ISO 8601 duration. */
export function durationMs(period: string): number {
  const [, days, hours, minutes, seconds] = /^P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?)?$/.exec(period) ?? [];
  return (
    Number(days ?? 0) * DAY + (Number(hours ?? 0) * 60 + Number(minutes ?? 0)) * MINUTE + Number(seconds ?? 0) * 1000
  );
}

const integer: Rule<number> = (value, path) => {
  if (typeof value !== "number" || !Number.isSafeInteger(value)) throw invalid(path, "must be an integer");
  return value;
};
const positive: Rule<number> = aboveZero(integer);
const anything: Rule<unknown> = (value) => value;
const currency: Rule<string> = textThat((code) => CURRENCIES.has(code), "must be an ISO 4217 code");
const address: Rule<string> = textThat((url) => /^https?:/.test(url) && isUrl(url), "must be a URL");
const duration: Rule<string> = textThat((period) => durationMs(period) > 0, "must be an ISO 8601 duration");
const captureMode: Rule<"manual" | "delayed"> = oneOf(["manual", "delayed"]);

/** An object whose properties are all optional, and only checked. */
function checked(rules: Readonly<Record<string, Rule<unknown>>>): Rule<unknown> {
  return object(({ optional }) => Object.entries(rules).map(([name, rule]) => optional(name, rule)));
}

const PLACE = { address: text(), address_type: text(), postal_code: text(), country };
const customer: Rule<unknown> = checked({
  ...PLACE,
  email_address: textThat((email) => /^\S+@\S+\.\S+$/.test(email), "must be an e-mail address"),
  first_name: text(),
  last_name: text(),
  phone_numbers: list(text(), 0),
  ip_address: text(),
  user_agent: text(),
  locale: text(),
  merchant_customer_id: text(),
  additional_addresses: list(checked(PLACE), 0),
});

const client: Rule<unknown> = checked({
  user_agent: text(),
  platform_name: text(),
  platform_version: text(),
  plugin_name: text(),
  plugin_version: text(),
});

const line: Rule<Line> = object(({ required, optional }) => {
  required("type", oneOf(LINE_TYPES));
  required("name", text());
  optional("vat_percentage", integer);
  optional("url", address);
  optional("image_url", address);
  return {
    id: required("merchant_order_line_id", text()),
    quantity: required("quantity", positive),
    amount: required("amount", integer),
    currency: required("currency", currency),
  };
});

const transaction: Rule<Method> = object(({ required, optional }) => {
  optional("capture_mode", captureMode);
  optional("expiration_period", duration);
  return required("payment_method", oneOf(METHODS));
});

/** Whether the real one insists on the sum is not known, so this one does. */
function checkLines(lines: readonly Line[] | undefined, amount: number, code: string): void {
  if (lines === undefined) return;
  const path = "body.order_lines";
  if (new Set(lines.map(({ id }) => id)).size < lines.length) throw invalid(path, "must have unique ids");
  if (lines.some((each) => each.currency !== code)) throw invalid(path, "must be in the order's currency");
  if (lines.reduce((sum, each) => sum + each.amount * each.quantity, 0) !== amount) {
    throw invalid(path, "must add up to the amount");
  }
}

export function readOrderRequest(json: unknown): OrderRequest {
  return object(({ required, optional }): OrderRequest => {
    optional("locale", oneOf(LOCALES));
    optional("customer", customer);
    optional("client", client);
    const period = optional("expiration_period", duration);
    const request = {
      amount: required("amount", positive),
      currency: required("currency", currency),
      reference: optional("merchant_order_id", text()),
      description: optional("description", text()),
      returnUrl: optional("return_url", address),
      failureUrl: optional("failure_url", address),
      webhookUrl: optional("webhook_url", address),
      captureMode: optional("capture_mode", captureMode),
      offered: optional("payment_methods", list(oneOf(METHODS), 1)),
      preselected: optional("transactions", list(transaction, 1)),
      lines: optional("order_lines", list(line, 1)),
    };
    if (request.captureMode === "delayed" && period === undefined) {
      throw invalid("body.expiration_period", "is required with delayed capture");
    }
    checkLines(request.lines, request.amount, request.currency);
    return { ...request, period: period ?? "PT30M", echo: typeof json === "object" ? { ...json } : {} };
  })(json, "body");
}

export function readRefundRequest(json: unknown, code: string): RefundRequest {
  return object(({ required, optional }) => {
    const amount = required("amount", positive);
    optional("extra", anything);
    checkLines(optional("order_lines", list(line, 1)), amount, code);
    return { amount, reference: optional("merchant_order_id", text()), description: optional("description", text()) };
  })(json, "body");
}

/** The amount that a capture or a void is for, by the last part of its path. Undefined is all of it. */
export function readHoldRequest(json: unknown, by: string | undefined, lines: readonly Line[]): number | undefined {
  const ofLine = object(({ required }) => {
    const id = required("merchant_order_line_id", text());
    const quantity = required("quantity", positive);
    const found = lines.find((each) => each.id === id && each.quantity >= quantity);
    if (found === undefined) throw invalid("body.order_line", "must be within a line of the order");
    return found.amount * quantity;
  });
  return object(({ required, optional }) => {
    if (by === undefined) return undefined;
    optional("description", text());
    return by === "amount" ? required("amount", positive) : required("order_line", ofLine);
  })(json ?? {}, "body");
}
