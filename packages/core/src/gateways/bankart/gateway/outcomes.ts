import { type StotinkaError, withoutCode } from "../../../base/errors.ts";
import { formatMoney } from "../../../base/money.ts";
import { DAY } from "../../../base/time.ts";
import type { GatewayOperation, Outcome } from "../../../model/gateway.ts";
import type { OperationKind } from "../../../model/records.ts";
import { SHOPPER_TEXTS } from "../../../model/shopper-texts.ts";
import { reasonOf, UNCERTAIN_CODES } from "../codes.ts";
import { Refusal } from "../failures.ts";
import type { BankartReply, BankartTransaction } from "../results.ts";

/** Bankart's types for each kind of operation. */
export const TYPES: Readonly<Record<OperationKind, readonly string[]>> = {
  sale: ["DEBIT"],
  authorize: ["PREAUTHORIZE"],
  register: ["REGISTER", "PREAUTHORIZE"],
  capture: ["CAPTURE"],
  void: ["VOID"],
  refund: ["REFUND"],
  chargeback: ["CHARGEBACK"],
  chargeback_reversal: ["CHARGEBACK-REVERSAL"],
};

/** How long an attempt is watched for the late success that can follow an uncertain failure. */
const UNCERTAIN_MS = DAY;

const UNKNOWN_CARD = { brand: null, lastDigits: null, expiryMonth: null, expiryYear: null };

function nameOf({ kind, amount, currency, id }: GatewayOperation): string {
  return `the ${kind} of ${formatMoney(amount, currency)} (${id})`;
}

export function doubtAbout(operation: GatewayOperation, finding: string): Outcome {
  return { state: "pending", doubt: `Bankart ${finding} ${nameOf(operation)}. Look it up in the portal.` };
}

function failure(code: string, cardBlocked: boolean, operation: GatewayOperation, now: number): Outcome {
  const reason = reasonOf(code);
  if (UNCERTAIN_CODES.has(code)) {
    // Calling a follow-up failed would free its amount for a second one.
    if (operation.parentId !== null) return doubtAbout(operation, `lost touch with the bank (code ${code}) during`);
    if (now < operation.sentAt + UNCERTAIN_MS && !cardBlocked) return { state: "pending", stage: "declined", reason };
  }
  return { state: "failed", reason, cardBlocked };
}

/** What a result that is known to be about this operation means for it. */
export function outcomeOf(
  result: BankartReply | BankartTransaction,
  operation: GatewayOperation,
  now: number,
): Outcome {
  const { state, uuid, code, card, cardBlocked } = result;
  const details = uuid === null ? undefined : { uuid };
  if (code !== null) return { ...failure(code, cardBlocked, operation, now), details };
  if (state !== "succeeded" || uuid === null) return { state: "pending", details };
  const money = "money" in result ? result.money : null;
  // A register and a void move nothing, and may say so with a zero.
  const movesNothing = ["register", "void"].includes(operation.kind) && money?.amount === 0;
  return {
    state,
    details,
    moved: money === null || movesNothing ? undefined : money,
    card: operation.parentId === null ? { ...(card ?? UNKNOWN_CARD), token: uuid } : undefined,
  };
}

/** What a status or a callback under this operation's id means for it. */
export function outcomeOfTransaction(found: BankartTransaction, operation: GatewayOperation, now: number): Outcome {
  if (!TYPES[operation.kind].includes(found.type)) return doubtAbout(operation, `has a ${found.type} in place of`);
  const { uuid = found.uuid } = operation.details;
  if (uuid !== found.uuid) return doubtAbout(operation, "has a second transaction under the id of");
  return outcomeOf(found, operation, now);
}

/** For an error which shows that nothing was done. */
export function outcomeOfRefusal(error: StotinkaError): Outcome {
  const code = (error instanceof Refusal ? error.gatewayCode : null) ?? error.code;
  const text = SHOPPER_TEXTS[error.code === "limit_reached" ? "unavailable" : "shop"];
  const reason = { code, message: withoutCode(error), text };
  return { state: "failed", reason, neverArrived: true };
}
