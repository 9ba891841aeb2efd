import { isRefusal } from "../base/errors.ts";
import { chargesOf, holdsMoney, strayCodesOf } from "../model/charges.ts";
import type { PaymentRecord } from "../model/records.ts";
import { REVERSAL_KEY_PREFIX } from "../model/strays.ts";
import { findGateway } from "./accounts.ts";
import type { Engine } from "./engine.ts";
import { sendFollowUp } from "./follow-up.ts";
import type { Loaded } from "./load.ts";

/** Sends back the charges that were stray when the shop saw them, and still are. Each gets one try. */
export async function reverseStrays(engine: Engine, seen: Pick<Loaded, "referenceId" | "payment">): Promise<void> {
  const gateway = await findGateway(engine, seen.payment);
  for (const { id, held } of chargesOf(seen.payment).filter((charge) => charge.stray && holdsMoney(charge))) {
    const kind = held > 0 || gateway?.capabilities.voidsSales === true ? "void" : "refund";
    // A reason that arose since has yet to be put to the shop, which may just have taken this money.
    const shown = strayCodesOf(seen.payment, id);
    const onlyIf = (payment: PaymentRecord): boolean => strayCodesOf(payment, id).some((code) => shown.includes(code));
    try {
      await sendFollowUp(engine, seen, { kind, key: `${REVERSAL_KEY_PREFIX}${kind}:${id}`, operation: id, onlyIf });
    } catch (error) {
      if (!isRefusal(error)) throw error;
      // The review stays open, so a person will see the money.
      engine.logger.warn("Stray money could not be sent back.", { payment: seen.payment.id, cause: error.message });
    }
  }
}
