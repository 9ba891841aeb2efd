import { StotinkaError } from "../../base/errors.ts";
import { fromDecimal } from "../../base/money.ts";
import type { ShopperText } from "../../model/shopper-texts.ts";
import { type BoricaResult, meaningOf } from "./codes.ts";
import { type Fields, KINDS, type MessageKind, SIGNED_REPLY_FIELDS, TRTYPES } from "./fields.ts";
import type { Terminal } from "./terminal.ts";
import { fromTimestamp } from "./timestamps.ts";

/** A reply that BORICA signed for this terminal. What it left empty is `null`. */
export interface BoricaReply {
  /** The request that it answers. */
  readonly kind: MessageKind;
  /** ACTION 0 and RC 00 together. Not approved is not the same as failed: see `final`. */
  readonly approved: boolean;
  /** Approved, or declined by the issuer. Anything else can change until 31 minutes after signing. */
  readonly final: boolean;
  readonly result: BoricaResult;
  readonly action: string;
  /** RC, such as "00", "51" or "-19". */
  readonly code: string;
  /** For the merchant, in English. */
  readonly message: string;
  /** For the shopper. */
  readonly text: ShopperText;
  readonly order: string;
  readonly nonce: string;
  /** In minor units. After a partial refund it may be what remains charged. */
  readonly amount: number | null;
  readonly currency: string | null;
  /** Store it: a capture, void or refund needs it. */
  readonly rrn: string | null;
  /** Store it: a capture, void or refund needs it. */
  readonly intRef: string | null;
  readonly approvalCode: string | null;
  /** The result of 3-D Secure, such as "Y". */
  readonly paresStatus: string | null;
  readonly eci: string | null;
  readonly repliedAt: Date;
  /** The signature does not cover these, so a shopper can alter them. Decide nothing from them; escape them. */
  readonly unsigned: {
    /** The issuer's message, which the shop must show to the shopper. */
    readonly cardholderInfo: string | null;
    readonly statusMessage: string | null;
    /** Masked. */
    readonly card: string | null;
    readonly cardBrand: string | null;
    readonly authenticationStep: string | null;
    /** YYYYMMDDHHMMSS, in Sofia's time. */
    readonly transactionDate: string | null;
  };
}

const KIND_OF: ReadonlyMap<string | undefined, MessageKind> = new Map(KINDS.map((kind) => [TRTYPES[kind], kind]));

function filled(value: string | undefined): string | null {
  return value === undefined || value === "" ? null : value;
}

/** No message here repeats a value: until the last check has passed, anyone may have written it. */
function authenticate(terminal: Terminal, fields: Fields): void {
  if (fields.RC === undefined) {
    throw new StotinkaError("invalid_reply", "this is not a BORICA reply: it has no RC. Ask for the status.");
  }
  if (filled(fields.P_SIGN) === null) {
    throw new StotinkaError(
      "invalid_signature",
      "the reply is not signed, so it proves nothing. Ask for the status. If every reply is like this, check `terminal`, `privateKey` and `scheme`.",
    );
  }
  for (const [name, format] of SIGNED_REPLY_FIELDS) {
    if (format.test(fields[name] ?? "")) continue;
    throw new StotinkaError("invalid_reply", `the reply's ${name} is missing or malformed. Ask for the status.`);
  }
  if (!terminal.signatures.isGenuine(fields)) {
    throw new StotinkaError(
      "invalid_signature",
      `the reply was altered, or not signed by BORICA's ${terminal.environment} gateway. If every reply fails, check \`environment\`, or put BORICA's current key in \`gatewayKeys\`.`,
    );
  }
  // One key signs for every merchant, so a valid signature alone does not make a reply ours.
  if (fields.TERMINAL !== terminal.id) {
    throw new StotinkaError("invalid_reply", `the reply is for another terminal than ${terminal.id}. Ignore it.`);
  }
}

/** The only way from fields to a reply, so nothing in one is seen before it is verified. */
export function verifyReply(terminal: Terminal, fields: Fields): BoricaReply {
  authenticate(terminal, fields);
  const kind = KIND_OF.get(fields.TRTYPE);
  if (kind === undefined) {
    throw new StotinkaError("invalid_reply", "the reply's TRTYPE is none that this client sends. Ignore it.");
  }
  const { ACTION: action = "", RC: code = "", ORDER: order = "", NONCE: nonce = "", TIMESTAMP: time = "" } = fields;
  const { result, message, text } = meaningOf(action, code);
  // A status with no issuer's answer carries fillers, such as 0.00 USD.
  const fillers = kind === "status" && code.startsWith("-");
  const amount = fillers ? null : filled(fields.AMOUNT);
  return {
    kind,
    approved: result === "approved",
    final: result === "approved" || result === "declined",
    result,
    action,
    code,
    message,
    text,
    order,
    nonce,
    amount: amount === null ? null : fromDecimal(amount, terminal.currency),
    currency: fillers ? null : filled(fields.CURRENCY),
    rrn: filled(fields.RRN),
    intRef: filled(fields.INT_REF),
    approvalCode: filled(fields.APPROVAL),
    paresStatus: filled(fields.PARES_STATUS),
    eci: filled(fields.ECI),
    repliedAt: fromTimestamp(time),
    unsigned: {
      cardholderInfo: filled(fields.CARDHOLDERINFO),
      statusMessage: filled(fields.STATUSMSG),
      card: filled(fields.CARD),
      cardBrand: filled(fields.CARD_BRAND),
      authenticationStep: filled(fields.AUTH_STEP_RES),
      transactionDate: filled(fields.TRAN_DATE),
    },
  };
}

/** For a genuine reply that answers some other request. */
export function mismatch(field: string): StotinkaError {
  return new StotinkaError(
    "invalid_reply",
    `the reply's ${field} is not the one expected, so it says nothing of this request. Ask for the status, or look in the Merchant Portal.`,
  );
}
