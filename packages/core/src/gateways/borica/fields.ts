import type { FollowUpKind } from "../../model/records.ts";

/** A message as it travels. */
export type Fields = Readonly<Record<string, string>>;

export type MessageKind = "sale" | "authorize" | FollowUpKind | "status";

export const TRTYPES: Readonly<Record<MessageKind, string>> = {
  sale: "1",
  authorize: "12",
  capture: "21",
  void: "22",
  refund: "24",
  status: "90",
};

export const KINDS: readonly MessageKind[] = ["sale", "authorize", "capture", "void", "refund", "status"];

/** AMOUNT has twelve characters at most: 999999999.99. */
export const MAX_AMOUNT: number = 99_999_999_999;
export const MAX_ORDER: number = 999_999;

/**
 * A reply's signed fields, in the order of signing. The signed string has no separators, so only these formats keep a
 * signature from also fitting the same characters cut into other fields.
 */
export const SIGNED_REPLY_FIELDS: readonly (readonly [name: string, format: RegExp])[] = [
  ["ACTION", /^\d{1,2}$/],
  ["RC", /^(?:-\d{1,2}|[\dA-Z]{2,3})$/],
  ["APPROVAL", /^[\dA-Za-z ]{0,6}$/],
  ["TERMINAL", /^[\dA-Z]{8}$/],
  ["TRTYPE", /^\d{1,2}$/],
  ["AMOUNT", /^(?:\d{1,9}\.\d\d)?$/],
  ["CURRENCY", /^(?:[A-Z]{3})?$/],
  ["ORDER", /^\d{6}$/],
  ["RRN", /^(?:[\dA-Za-z]{12})?$/],
  ["INT_REF", /^(?:[\dA-Za-z]{16})?$/],
  ["PARES_STATUS", /^[A-Z]?$/],
  ["ECI", /^\d{0,2}$/],
  ["TIMESTAMP", /^\d{14}$/],
  ["NONCE", /^[\dA-F]{32}$/],
];

/** All that is read of a reply. A field that BORICA adds later is ignored. */
export const REPLY_FIELDS: readonly string[] = [
  ...SIGNED_REPLY_FIELDS.map(([name]) => name),
  "STATUSMSG",
  "TRAN_DATE",
  "TRAN_TRTYPE",
  "LANG",
  "AUTH_STEP_RES",
  "CARDHOLDERINFO",
  "CARD",
  "CARD_BRAND",
  "P_SIGN",
];
