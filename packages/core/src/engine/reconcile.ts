import { type Claim, dueMerchants } from "../ledger/claims.ts";
import { noteRun } from "../ledger/heartbeat.ts";
import { ask } from "./ask.ts";
import { changeClaimed } from "./change.ts";
import { MAX_CLAIMING_MS, PIECE_PATIENCE_MS, drain, drainGateway } from "./drain.ts";
import type { Engine } from "./engine.ts";
import { forgetCard } from "./forget-card.ts";
import { issueInvoice } from "./invoice.ts";
import { readStatement } from "./read-statement.ts";
import { tell, tellIfDue } from "./tell.ts";
import { Turns } from "./turns.ts";

export interface ReconcileResult {
  /** Operations that were due for a question to their gateway. */
  readonly asked: number;
  /** References that had news waiting for the shop. */
  readonly told: number;
}

function tellAll(engine: Engine): Promise<number> {
  return drain(engine, { due: { table: "stotinka_references" }, work: (claim) => tell(engine, claim) });
}

/** Each merchant is asked in a lane of its own, where neither writing an answer nor telling the shop keeps the next question. */
async function askAll(engine: Engine): Promise<number> {
  const deadline = performance.now() + MAX_CLAIMING_MS;
  const shop = new Turns(engine.concurrency);
  const tellings: Promise<void>[] = [];
  async function work(claim: Claim, leave: () => void): Promise<void> {
    await ask(engine, claim, "status", leave);
    const telling = shop.take(async () => {
      if (performance.now() > deadline) return;
      await engine.background.run(tellIfDue(engine, claim.referenceId), PIECE_PATIENCE_MS);
    });
    tellings.push(engine.background.track(telling));
  }

  // A ledger can serve thousands of merchants, so those of one gateway take turns.
  const gateways = new Map<string, Turns>();
  const merchants = await engine.ledger.run((connection) => dueMerchants(connection, engine.now()));
  const counts = await Promise.all(
    merchants.map(({ gateway, merchantKey }) => {
      const turns = gateways.get(gateway) ?? new Turns(engine.concurrency);
      gateways.set(gateway, turns);
      return turns.take(() =>
        drainGateway(engine, { due: { table: "stotinka_operations", merchantKey }, work, deadline }),
      );
    }),
  );
  await Promise.all(tellings);
  return counts.reduce((sum, count) => sum + count, 0);
}

/** Gives how many references then had news. */
async function readStatements(engine: Engine): Promise<number> {
  const work = (claim: Claim): Promise<void> => readStatement(engine, claim);
  return (await drainGateway(engine, { due: { table: "stotinka_statements" }, work })) > 0 ? tellAll(engine) : 0;
}

/** One bounded pass over all work that is due. Any number may run at once. */
export async function reconcile(engine: Engine): Promise<ReconcileResult> {
  await engine.ledger.run((connection) => noteRun(connection, engine.now()));
  // Every change ends in upkeep, which is all that a payment is ever due for.
  await drain(engine, {
    due: { table: "stotinka_payments" },
    work: (claim) => changeClaimed(engine, claim, "release", () => undefined),
  });
  // Side by side, so that a slow shop does not use up a gateway's memory, nor a slow gateway hold orders back.
  const [told, asked, toldOfStatements] = await Promise.all([tellAll(engine), askAll(engine), readStatements(engine)]);
  // Last, so that no order waits for an invoice.
  await Promise.all([
    drainGateway(engine, { due: { table: "stotinka_invoices" }, work: (claim) => issueInvoice(engine, claim) }),
    drainGateway(engine, { due: { table: "stotinka_cards" }, work: (claim) => forgetCard(engine, claim) }),
  ]);
  return { asked, told: told + toldOfStatements };
}
