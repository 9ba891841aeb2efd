import { byId } from "../model/operations.ts";
import type { Payment } from "../model/payment.ts";
import { cancelled } from "../model/status.ts";
import { change, edit } from "./change.ts";
import type { Engine } from "./engine.ts";
import { present, requirePayment } from "./load.ts";

export async function cancel(engine: Engine, id: string): Promise<Payment> {
  const { referenceId } = await requirePayment(engine, id);
  const { payments } = await change(engine, referenceId, (draft) => {
    edit(draft, id, (payment) => cancelled(payment, draft.now));
  });
  return present(engine, byId(payments, id));
}
