import { SECOND } from "../base/time.ts";
import { type Claim, type DueTable, claimDue } from "../ledger/claims.ts";
import { noteRun } from "../ledger/heartbeat.ts";
import { ask } from "./ask.ts";
import { changeClaimed } from "./change.ts";
import type { Engine } from "./engine.ts";
import { forgetCard } from "./forget-card.ts";
import { issueInvoice } from "./invoice.ts";
import { readStatement } from "./read-statement.ts";
import { tell, tellIfDue } from "./tell.ts";

/** One pass takes no new work of a kind past this many pieces, or this long. The rest is still due for the next. */
const MAX_PIECES = 10_000;
const MAX_CLAIMING_MS = 30 * SECOND;
/** A piece that takes longer goes on without the pass. */
const PIECE_PATIENCE_MS = 60 * SECOND;

export interface ReconcileResult {
  /** Operations that were due for a question to their gateway. */
  readonly asked: number;
  /** References that had news waiting for the shop. */
  readonly told: number;
}

/** Claims only as much as can start at once, so that no lease runs down in a queue. */
async function drain(engine: Engine, table: DueTable, work: (claim: Claim) => Promise<unknown>): Promise<number> {
  const deadline = performance.now() + MAX_CLAIMING_MS;
  const running = new Set<Promise<void>>();
  let count = 0;
  while (count < MAX_PIECES && performance.now() < deadline) {
    const room = engine.concurrency - running.size;
    const claims = await engine.ledger.transaction((transaction) => claimDue(transaction, table, room, engine.now()));
    for (const claim of claims) {
      const piece = engine.background.run(work(claim), PIECE_PATIENCE_MS).finally(() => running.delete(piece));
      running.add(piece);
    }
    count += claims.length;
    if (claims.length < room) break;
    if (running.size >= engine.concurrency) await Promise.race(running);
  }
  await Promise.all(running);
  return count;
}

/** One bounded pass over all work that is due. Any number may run at once. */
export async function reconcile(engine: Engine): Promise<ReconcileResult> {
  await engine.ledger.run((connection) => noteRun(connection, engine.now()));
  // Every change ends in upkeep, which is all that a payment is ever due for.
  await drain(engine, "stotinka_payments", (claim) => changeClaimed(engine, claim, "release", () => undefined));
  const tellAll = (): Promise<number> => drain(engine, "stotinka_references", (claim) => tell(engine, claim));
  // Side by side, so that a slow shop does not use up a gateway's memory, nor a slow gateway hold orders back.
  const [told, asked, read] = await Promise.all([
    tellAll(),
    drain(engine, "stotinka_operations", async (claim) => {
      await ask(engine, claim);
      await tellIfDue(engine, claim.referenceId);
    }),
    drain(engine, "stotinka_statements", (claim) => readStatement(engine, claim)),
  ]);
  const toldOfStatements = read > 0 ? await tellAll() : 0;
  // Last, so that no order waits for an invoice.
  await drain(engine, "stotinka_invoices", (claim) => issueInvoice(engine, claim));
  await drain(engine, "stotinka_cards", (claim) => forgetCard(engine, claim));
  return { asked, told: told + toldOfStatements };
}
