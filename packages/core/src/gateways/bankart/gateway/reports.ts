import type { GatewayOperation, Reported } from "../../../model/gateway.ts";
import { lookUp } from "../api.ts";
import type { Session } from "../journal.ts";
import type { BankartTransaction } from "../results.ts";
import { TYPES } from "./outcomes.ts";

// What was done in the portal or by the shopper's bank, as operations of the family that it belongs to.

const KINDS = ["capture", "void", "refund", "chargeback", "chargeback_reversal"] as const;

type Movement = Omit<Reported, "parentId">;

export interface Family {
  readonly attempt: GatewayOperation;
  readonly members: readonly GatewayOperation[];
  /** Whether the callback came to this attempt's own address, which is signed. */
  readonly addressed: boolean;
}

export function reportedKindOf({ type }: BankartTransaction): Movement["kind"] | undefined {
  return KINDS.find((kind) => TYPES[kind].includes(type));
}

function movementOf(transaction: BankartTransaction, attempt: GatewayOperation): Movement | undefined {
  const { uuid, state, chargebackReason } = transaction;
  const kind = reportedKindOf(transaction);
  // A void of the whole hold need not name an amount.
  const money = kind === "void" && !transaction.money?.amount ? attempt : transaction.money;
  if (state !== "succeeded" || kind === undefined || money === null) return undefined;
  const reason = chargebackReason ? { code: kind, message: chargebackReason } : undefined;
  return { kind, gatewayReference: uuid, amount: money.amount, currency: money.currency, details: { uuid }, reason };
}

/** A reversal can overtake its chargeback, whose callback is still being tried again. */
async function missedChargeback(session: Session, uuid: string | null, family: Family): Promise<Movement[]> {
  if (uuid === null || family.members.some(({ details }) => details.uuid === uuid)) return [];
  const found = await lookUp(session, "uuid", uuid);
  const movement = found === null ? undefined : movementOf(found, family.attempt);
  return movement === undefined ? [] : [movement];
}

/** The member with this uuid. Else Bankart's record of it: a member whose reply was lost has no uuid with us. */
async function identify(
  session: Session,
  uuid: string,
  { members }: Family,
): Promise<{ readonly member?: GatewayOperation; readonly stranger?: BankartTransaction }> {
  const known = members.find(({ details }) => details.uuid === uuid);
  if (known !== undefined) return { member: known };
  const found = await lookUp(session, "uuid", uuid);
  const member = members.find(({ id }) => id === found?.merchantTransactionId);
  return member === undefined ? { stranger: found ?? undefined } : { member };
}

async function place(
  session: Session,
  movements: readonly Movement[],
  targetUuid: string,
  family: Family,
): Promise<Reported[] | undefined> {
  const { member, stranger } = await identify(session, targetUuid, family);
  if (member !== undefined) return movements.map((movement) => ({ ...movement, parentId: member.id }));

  const capture = stranger && movementOf(stranger, family.attempt);
  if (capture?.kind !== "capture" || stranger?.referenceUuid == null) return undefined;
  if ((await identify(session, stranger.referenceUuid, family)).member?.id !== family.attempt.id) return undefined;
  // A capture that was made without a postback comes to light only now.
  const onCapture = movements.map((movement) => ({ ...movement, parentId: capture.gatewayReference }));
  return [{ ...capture, parentId: family.attempt.id }, ...onCapture];
}

/** Gives nothing if the transaction cannot be tied to this family. */
export async function reportsOf(
  session: Session,
  transaction: BankartTransaction,
  family: Family,
): Promise<Reported[] | undefined> {
  const { attempt, members, addressed } = family;
  const movement = movementOf(transaction, attempt);
  if (movement === undefined) return undefined;
  if (members.some(({ details }) => details.uuid === transaction.uuid)) return [];
  const movements = [...(await missedChargeback(session, transaction.chargebackUuid, family)), movement];

  const { referenceUuid } = transaction;
  if (referenceUuid !== null) return place(session, movements, referenceUuid, family);
  const actsOnAttempt = attempt.kind === "sale" || movement.kind === "capture" || movement.kind === "void";
  if (addressed && actsOnAttempt) return movements.map((each) => ({ ...each, parentId: attempt.id }));
  // Only the status says which capture a refund is of.
  const targetUuid = (await lookUp(session, "uuid", transaction.uuid))?.referenceUuid;
  return targetUuid == null ? undefined : place(session, movements, targetUuid, family);
}
