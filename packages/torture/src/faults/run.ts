import { setTimeout as sleep } from "node:timers/promises";
import { MINUTE } from "@stotinka/core/internal";
import type { Sighting } from "../checks/index.ts";
import { Dice } from "../simulation/dice.ts";
import { Customer } from "./customer.ts";
import { type Verdict, judge } from "./judge.ts";
import type { Killer, Plan } from "./killers.ts";
import { readPayments } from "./ledger.ts";
import { fallQuiet, letOthersAct } from "./quiet.ts";
import { type Fault, Stage } from "./stage.ts";
import { type Store, WAYS } from "./store.ts";

const JOB_GAP_MS = 500;
const SIGHTING_GAP_MS = 1000;
const PROGRESS_MS = 30_000;
const SIGHTED_REFERENCES = 40;

export interface Outcome extends Verdict {
  readonly faults: readonly Fault[];
  /** Why steps failed that no fault cut off, with the count of each reason. */
  readonly failures: ReadonlyMap<string, number>;
}

/** Loads a store, strikes it as planned, lets it fall quiet and judges it. */
export async function runFaults(store: Store, killer: Killer, plan: Plan, seed: number): Promise<Outcome> {
  const stage = new Stage();
  const history: Sighting[] = [];
  let isOver = false;
  async function repeat(gapMs: number, work: () => Promise<unknown>): Promise<void> {
    while (!isOver) await work().then(() => sleep(gapMs));
  }

  async function sight(): Promise<void> {
    // The database may be down.
    const seen = await readPayments(store.ledgerUrl, store.sandbox.clock.now(), SIGHTED_REFERENCES).catch(() => []);
    for (const { id, status, operations } of seen) {
      history.push({ id, status, operations: operations.map(({ id, state, amount }) => ({ id, state, amount })) });
    }
  }

  const dice = new Dice(seed, "killer");
  const customers = Array.from(
    { length: plan.customers },
    (_, index) => new Customer(store, stage, new Dice(seed, `customer ${index}`)),
  );
  // In turn, so that the smallest run takes in every gateway.
  let turn = 0;
  const load = [
    ...customers.map((customer) => repeat(0, () => customer.buy(WAYS[turn++ % WAYS.length] ?? dice.pick(WAYS)))),
    ...store.servers.map(() => repeat(JOB_GAP_MS, () => stage.take("job", store.work))),
    repeat(JOB_GAP_MS, () => stage.take("job", () => letOthersAct(store))),
    repeat(SIGHTING_GAP_MS, sight),
  ];
  const progress = setInterval(() => {
    console.log(
      `  … ${stage.faults.length} faults, ${stage.answers} steps, at ${store.sandbox.clock.now().toISOString()}`,
    );
  }, PROGRESS_MS).unref();
  try {
    await killer(store, stage, dice, plan);
    // Or the last shoppers would wait in real time for leases that dead servers hold.
    await store.advance(3 * MINUTE);
  } finally {
    isOver = true;
    stage.hold(() => false);
    await Promise.all(load);
  }

  await fallQuiet(store);
  clearInterval(progress);
  const verdict = await judge(store, history, new Map(customers.flatMap(({ asked }) => [...asked])));
  // This throws for one that has ended by itself since its last kill.
  for (const server of store.servers) await server.kill();
  return { ...verdict, faults: stage.faults, failures: stage.failures };
}
