import { sign, verify, type KeyObject } from "node:crypto";
import { TRTYPES, type Fields } from "./types.ts";

export type Scheme = "MAC_GENERAL" | "MAC_EXTENDED" | "MAC_ADVANCED";

/** The reserved last slot. It is no field on the wire, and is always written as a dash. */
const RFU = null;

type Slots = readonly (string | typeof RFU)[];

const STATUS: Slots = ["TERMINAL", "TRTYPE", "ORDER", "NONCE"];

// prettier-ignore
const REPLY: Slots = [
  "ACTION", "RC", "APPROVAL", "TERMINAL", "TRTYPE", "AMOUNT", "CURRENCY", "ORDER",
  "RRN", "INT_REF", "PARES_STATUS", "ECI", "TIMESTAMP", "NONCE",
];

export const SCHEMES: Record<Scheme, { money: Slots; reply: Slots }> = {
  MAC_GENERAL: {
    money: ["TERMINAL", "TRTYPE", "AMOUNT", "CURRENCY", "ORDER", "TIMESTAMP", "NONCE", RFU],
    reply: [...REPLY, RFU],
  },
  MAC_EXTENDED: {
    money: ["TERMINAL", "TRTYPE", "AMOUNT", "CURRENCY", "ORDER", "MERCHANT", "TIMESTAMP", "NONCE"],
    reply: REPLY,
  },
  MAC_ADVANCED: {
    money: ["TERMINAL", "TRTYPE", "AMOUNT", "CURRENCY", "ORDER", "TIMESTAMP", "NONCE"],
    reply: REPLY,
  },
};

export function requestSource(fields: Fields, scheme: Scheme): string {
  return source(fields, fields.TRTYPE === TRTYPES.status ? STATUS : SCHEMES[scheme].money);
}

export function isSignedBy(fields: Fields, scheme: Scheme, key: KeyObject): boolean {
  return verify("sha256", Buffer.from(requestSource(fields, scheme)), key, Buffer.from(fields.P_SIGN ?? "", "hex"));
}

export function signReply(fields: Fields, scheme: Scheme, key: KeyObject): Fields {
  const signature = sign("sha256", Buffer.from(source(fields, SCHEMES[scheme].reply)), key);
  return { ...fields, P_SIGN: signature.toString("hex").toUpperCase() };
}

function source(fields: Fields, slots: Slots): string {
  return slots
    .map((name) => (name === RFU ? undefined : fields[name]))
    .map((value) => (value ? `${Buffer.byteLength(value)}${value}` : "-"))
    .join("");
}
