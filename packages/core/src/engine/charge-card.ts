import { z } from "zod";
import { StotinkaError } from "../base/errors.ts";
import { labelSchema, parse } from "../base/parse.ts";
import { readCard } from "../ledger/cards.ts";
import { isKeyUsed } from "../ledger/payments.ts";
import { referenceIdOf } from "../ledger/rows.ts";
import { isUsable } from "../model/cards.ts";
import type { Gateway } from "../model/gateway.ts";
import { attemptInDoubt } from "../model/handoffs.ts";
import type { Picked } from "../model/menu.ts";
import { byId } from "../model/operations.ts";
import type { Payment } from "../model/payment.ts";
import type { PaymentRecord } from "../model/records.ts";
import { statusOf, takesAttempts } from "../model/status.ts";
import { addAttempt, begin } from "./begin.ts";
import { type RemoveCardInput, ownerShape, requireOwner, unknownCard } from "./cards.ts";
import { type Draft, change, editOperation } from "./change.ts";
import type { Engine } from "./engine.ts";
import { keyConflict, keySchema } from "./follow-up.ts";
import { present } from "./load.ts";
import { type StartInput, startSchema } from "./start-input.ts";
import { newPayment, place } from "./start.ts";

export interface ChargeCardInput
  extends
    RemoveCardInput,
    Pick<StartInput, "reference" | "amount" | "currency" | "description" | "locale" | "customer" | "metadata"> {
  /** Unique in the scope. A repeat sends nothing new; after a failure, a new key tries again. */
  readonly key: string;
  /** Where a customer who is sent `payUrl` after a failure goes once it is paid. Default: the front page. */
  readonly returnUrl?: string | undefined;
}

const inputSchema = z.looseObject({ ...ownerShape, card: labelSchema, key: keySchema });

interface Wish {
  readonly wanted: PaymentRecord;
  readonly gateway: Gateway;
  readonly cardId: string;
  readonly key: string;
}

async function pickCard({ transaction, now }: Draft, { wanted, cardId }: Wish): Promise<Picked> {
  const card = await readCard(transaction, cardId);
  if (card?.owner !== wanted.cardOwner || card.state === "removed") throw unknownCard();
  if (card.series === null) {
    const cure = "Have it saved with `series`, to which the customer agrees.";
    throw new StotinkaError("invalid_state", `this card may be used only with the customer present. ${cure}`);
  }
  if (!isUsable(card, now)) {
    throw new StotinkaError("invalid_state", "this card has expired or is blocked. Ask the customer for another.");
  }
  return {
    choice: { card: { use: "charge", series: card.series, token: card.token } },
    kept: { cardId, direct: true },
  };
}

/** Gives the payment's id, and the attempt if this caller is the one to send it. */
async function write(draft: Draft, wish: Wish): Promise<{ id: string; attempt?: { id: string; picked: Picked } }> {
  const { wanted, gateway, cardId, key } = wish;
  for (const payment of draft.payments) {
    const earlier = payment.operations.find((operation) => operation.key === key);
    if (earlier === undefined) continue;
    const same = (["account", "amount", "currency", "cardOwner"] as const).every((at) => payment[at] === wanted[at]);
    if (!same || earlier.choice?.cardId !== cardId) throw keyConflict();
    return { id: payment.id };
  }
  if (await isKeyUsed(draft.transaction, wanted.scope, key)) throw keyConflict();
  const picked = await pickCard(draft, wish);
  if (attemptInDoubt(draft.payments) !== undefined) {
    throw new StotinkaError("operation_pending", "a charge for this reference has no outcome yet. Wait for it.");
  }

  const id = place(draft, wanted, gateway);
  const payment = byId(draft.payments, id);
  if (!takesAttempts(payment, draft.payments, draft.now)) {
    const status = statusOf(payment, draft.now);
    throw new StotinkaError("already_paid", `this reference is ${status}. A further charge takes a new reference.`);
  }
  const attemptId = await addAttempt(draft, payment, gateway, picked);
  editOperation(draft, id, attemptId, { key });
  return { id, attempt: { id: attemptId, picked } };
}

/** Charges a stored card in the customer's absence. Like a follow-up, it throws only when it sends nothing. */
export async function chargeCard(engine: Engine, raw: ChargeCardInput): Promise<Payment> {
  const { customerId, card: cardId, key, ...rest } = parse(inputSchema, raw, "invalid_input", "cards.charge");
  const returnUrl = raw.returnUrl ?? new URL("/", engine.publicUrl).href;
  const input = parse(startSchema, { ...rest, returnUrl }, "invalid_input", "cards.charge");
  const { gateway } = await requireOwner(engine, { ...input, customerId });
  const customer = { ...input.customer, id: customerId };
  const wanted = newPayment({ ...input, customer, capture: "automatic", series: undefined }, gateway, engine.now());

  const referenceId = referenceIdOf(wanted);
  const written = await change(engine, referenceId, (draft) => write(draft, { wanted, gateway, cardId, key }));
  const { id, attempt } = written.result;
  const payment = byId(written.payments, id);
  if (attempt === undefined) return present(engine, payment);
  const about = { referenceId, gateway, payment, operationId: attempt.id };
  return present(engine, (await begin(engine, about, attempt.picked.choice)).payment);
}
