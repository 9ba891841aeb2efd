import { DAY, HOUR, MINUTE } from "@stotinka/core/internal";
import { readUndone } from "./ledger.ts";
import type { Store } from "./store.ts";

/** Longer than any gateway is asked about an operation. */
const QUIET_MS = 45 * DAY;
const PASSES_A_STEP = 10;

/** What happens without the store: gateways repeat their notifications, and the merchant approves refunds at the bank. */
export async function letOthersAct({ sandbox }: Store): Promise<void> {
  const { infopay, bankart, comfino, costplus } = sandbox;
  for (const { id, status } of infopay.outgoingPayments()) if (status.state === "New") infopay.approveOutgoing(id);
  await Promise.all([bankart, comfino, costplus].map(({ notifications }) => notifications.deliver()));
}

/** Lets the weeks pass with no faults, in steps that grow as the gaps between the ledger's questions do. */
export async function fallQuiet(store: Store): Promise<void> {
  for (let passed = 0; passed < QUIET_MS;) {
    const step = Math.min(Math.max(3 * MINUTE, Math.round(passed / 4)), passed < 2 * DAY ? 3 * HOUR : DAY);
    await store.advance(step);
    passed += step;
    await letOthersAct(store);
    for (let pass = 0; pass < PASSES_A_STEP; pass++) {
      await store.work();
      if ((await readUndone(store.ledgerUrl, store.sandbox.clock.now())).length === 0) break;
    }
  }
}
