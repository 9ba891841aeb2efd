import { type Fields, SIGNED_REPLY_FIELDS, TRTYPES } from "./fields.ts";

/** A setting of the terminal, held by the bank. */
export type Scheme = "MAC_GENERAL" | "MAC_EXTENDED" | "MAC_ADVANCED";

export const SCHEMES: readonly Scheme[] = ["MAC_GENERAL", "MAC_EXTENDED", "MAC_ADVANCED"];

/** A reserved last slot. It is no field on the wire, so it is signed as an absent one. */
const RFU = "RFU";

const MONEY_REQUEST: Readonly<Record<Scheme, readonly string[]>> = {
  MAC_GENERAL: ["TERMINAL", "TRTYPE", "AMOUNT", "CURRENCY", "ORDER", "TIMESTAMP", "NONCE", RFU],
  MAC_EXTENDED: ["TERMINAL", "TRTYPE", "AMOUNT", "CURRENCY", "ORDER", "MERCHANT", "TIMESTAMP", "NONCE"],
  MAC_ADVANCED: ["TERMINAL", "TRTYPE", "AMOUNT", "CURRENCY", "ORDER", "TIMESTAMP", "NONCE"],
};

const STATUS_REQUEST: readonly string[] = ["TERMINAL", "TRTYPE", "ORDER", "NONCE"];

const REPLY: readonly string[] = SIGNED_REPLY_FIELDS.map(([name]) => name);

/** Lengths are in bytes. Every signed field has been checked to be ASCII, where that is the string's length. */
function source(names: readonly string[], fields: Fields): string {
  let text = "";
  for (const name of names) {
    const value = fields[name] ?? "";
    text += value === "" ? "-" : `${value.length}${value}`;
  }
  return text;
}

/** The string that a request's P_SIGN covers. */
export function requestSource(scheme: Scheme, fields: Fields): string {
  return source(fields.TRTYPE === TRTYPES.status ? STATUS_REQUEST : MONEY_REQUEST[scheme], fields);
}

/** The string that a reply's P_SIGN covers. Only MAC_GENERAL has the reserved slot. */
export function replySource(fields: Fields, reservedSlot: boolean): string {
  return source(REPLY, fields) + (reservedSlot ? "-" : "");
}
