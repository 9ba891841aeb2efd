import { isAttempt } from "../model/charges.ts";
import { byId } from "../model/operations.ts";
import { findGateway } from "./accounts.ts";
import { hurry } from "./ask.ts";
import { change, edit } from "./change.ts";
import type { Engine } from "./engine.ts";
import { requirePayment } from "./load.ts";
import { waitForShop } from "./tell.ts";

/** Makes `onChange` and the questions about pending operations, and about charges that may have news, due now. */
export async function recheck(engine: Engine, id: string, wait: boolean): Promise<void> {
  const { referenceId, payment } = await requirePayment(engine, id);
  const gateway = await findGateway(engine, payment);
  await change(engine, referenceId, (draft) => {
    for (const operation of byId(draft.payments, id).operations) {
      // A follow-up that has not been asked about yet may still be on its way.
      const settling = !isAttempt(operation) && operation.askedAt === null && operation.dueAt !== null;
      if (operation.state !== "failed" && !settling) hurry(draft, id, operation.id, gateway);
    }
    edit(draft, id, (each) => ({ ...each, revision: each.revision + 1 }));
  });
  if (wait) await waitForShop(engine, referenceId);
}
