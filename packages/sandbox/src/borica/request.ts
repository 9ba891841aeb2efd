import { parseAmount } from "./amount.ts";
import { RC, type Refusal } from "./codes.ts";
import { checkFields } from "./fields.ts";
import { readMInfo } from "./m-info.ts";
import { isSignedBy, requestSource } from "./mac.ts";
import type { Terminal } from "./terminal.ts";
import { GUARDTIME, parseTimestamp, utcTimestamp } from "./timestamp.ts";
import { isAttempt, kindOf, TRTYPES, type AttemptKind, type Fields, type FollowUpKind } from "./types.ts";

const EURO_DAY = new Date("2026-01-01T00:00:00+02:00");

interface Signed {
  terminal: Terminal;
  order: string;
  nonce: string;
  fields: Fields;
}

export interface StatusRequest extends Signed {
  kind: "status";
}

export interface AttemptRequest extends Signed {
  kind: AttemptKind;
  amount: number;
  cardholderName: string;
}

export interface FollowUpRequest extends Signed {
  kind: FollowUpKind;
  amount: number;
}

export type MoneyRequest = AttemptRequest | FollowUpRequest;
export type GatewayRequest = MoneyRequest | StatusRequest;

/** Makes every check that needs no memory of earlier requests. */
export function parseRequest(
  form: URLSearchParams,
  method: string,
  terminal: Terminal | undefined,
  now: Date,
): GatewayRequest | Refusal {
  const fields: Fields = Object.fromEntries(form);
  if (form.size > Object.keys(fields).length) return { rc: RC.invalidRequest, problem: "A field is repeated." };
  if (!fields.TRTYPE) return { rc: RC.missingField, problem: "TRTYPE is missing. Send a URL-encoded form." };

  const kind = kindOf(fields.TRTYPE);
  if (kind === undefined) {
    return { rc: RC.invalidRequest, problem: `TRTYPE must be one of ${Object.values(TRTYPES).join(", ")}.` };
  }
  if (isAttempt(kind) && method !== "POST") return { rc: RC.invalidRequest, problem: "This TRTYPE must be posted." };

  const malformed = checkFields(fields, kind);
  if (malformed) return malformed;
  if (!terminal) return { rc: RC.accessDenied, problem: "TERMINAL is unknown. Register it with addTerminal." };
  if (!isSignedBy(fields, terminal.scheme, terminal.publicKey)) {
    const source = requestSource(fields, terminal.scheme);
    return { rc: RC.accessDenied, problem: `P_SIGN is not the terminal's ${terminal.scheme} signature of ${source}` };
  }

  const signed: Signed = { terminal, order: fields.ORDER ?? "", nonce: fields.NONCE ?? "", fields };
  if (kind === "status") return { ...signed, kind };

  const unacceptable = checkContract(fields, terminal, now) ?? checkWindow(fields, now);
  if (unacceptable) return unacceptable;

  const amount = parseAmount(fields.AMOUNT ?? "");
  if (!isAttempt(kind)) return { ...signed, kind, amount };

  const info = readMInfo(fields.M_INFO ?? "", terminal.requireAddress);
  return "problem" in info ? info : { ...signed, ...info, kind, amount };
}

function checkContract(fields: Fields, terminal: Terminal, now: Date): Refusal | undefined {
  if (fields.MERCHANT !== terminal.merchantId) {
    return { rc: RC.badMerchant, problem: "MERCHANT is not the owner of this terminal." };
  }
  if (fields.CURRENCY !== terminal.currency) {
    return { rc: RC.badCurrency, problem: `CURRENCY must be the terminal's, ${terminal.currency}.` };
  }
  if (fields.CURRENCY === "BGN" && now >= EURO_DAY) {
    return { rc: RC.badCurrency, problem: "BGN is not accepted from 2026. Use a terminal in EUR." };
  }
  return undefined;
}

function checkWindow(fields: Fields, now: Date): Refusal | undefined {
  const signedAt = parseTimestamp(fields.TIMESTAMP ?? "");
  if (signedAt && Math.abs(now.getTime() - signedAt.getTime()) <= GUARDTIME) return undefined;
  return { rc: RC.outsideWindow, problem: `TIMESTAMP must be within 15 minutes of ${utcTimestamp(now)} UTC.` };
}
