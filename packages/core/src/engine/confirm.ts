import { byId } from "../model/operations.ts";
import { liveAttempt } from "../model/handoffs.ts";
import { takesAttempts } from "../model/status.ts";
import { change, editOperation } from "./change.ts";
import type { Engine } from "./engine.ts";
import type { Loaded } from "./load.ts";

/** The shopper says that they will follow the instructions, which makes the payment `processing`. */
export async function confirm(engine: Engine, { referenceId, payment: { id } }: Loaded): Promise<void> {
  await change(engine, referenceId, (draft) => {
    const payment = byId(draft.payments, id);
    const attempt = liveAttempt(payment, draft.now);
    if (attempt?.instructions == null || !takesAttempts(payment, draft.payments, draft.now)) return;
    editOperation(draft, id, attempt.id, { stage: "processing" });
  });
}
