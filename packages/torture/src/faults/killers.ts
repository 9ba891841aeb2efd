import { setTimeout as sleep } from "node:timers/promises";
import { MINUTE, SECOND } from "@stotinka/core/internal";
import type { Dice } from "../simulation/dice.ts";
import type { Server } from "./server.ts";
import { type Stage, isMoneyStep } from "./stage.ts";
import type { Store } from "./store.ts";

export interface Plan {
  readonly kills: number;
  /** Of the database. Every other one is a crash. */
  readonly restarts: number;
  readonly customers: number;
  /** Ends the faults early. What has happened until then is judged all the same. */
  readonly signal?: AbortSignal | undefined;
}

export type Killer = (store: Store, stage: Stage, dice: Dice, plan: Plan) => Promise<void>;

/** How many money steps are in flight when a kill is aimed. */
const VOLLEY = 5;

async function kill(server: Server, stage: Stage): Promise<void> {
  stage.faults.push({ kind: "kill", cut: [] });
  await server.kill();
}

/** Time is counted in answers, so that a slow machine does as much between two faults as a fast one. */
async function letWork(store: Store, stage: Stage, dice: Dice): Promise<void> {
  for (const last = stage.answers + dice.between(5, 35); stage.answers < last;) {
    const before = stage.answers;
    await stage.until(() => stage.answers > before);
    await store.advance((stage.answers - before) * SECOND);
  }
  await sleep(dice.between(0, 20));
}

/** Kills at random moments while customers come and go. A lease runs out about six kills after its holder's. */
export const killAtRandom: Killer = async (store, stage, dice, { kills, restarts, signal }) => {
  for (let killed = 0, restarted = 0; killed < kills && signal?.aborted !== true; killed++) {
    if (store.database !== undefined && (restarted + 0.5) / restarts <= (killed + 1) / kills) {
      await letWork(store, stage, dice);
      const isCrash = restarted++ % 2 === 0;
      stage.faults.push({ kind: isCrash ? "crash" : "restart", cut: [] });
      await store.database.restart(isCrash ? "crash" : "clean");
    }
    await letWork(store, stage, dice);
    const server = dice.pick(store.servers);
    if (store.servers.length === 1) stage.hold(() => true);
    await kill(server, stage);
    await server.revive();
    stage.hold(() => false);
  }
};

/** Keeps a few money steps in flight, which soon fall out of step, and ends between two of their answers. */
async function volley(stage: Stage, dice: Dice, customers: number): Promise<void> {
  const began = performance.now();
  for (let released = 0; released < VOLLEY; released++) stage.releaseOne();
  const answers = dice.between(2, customers - VOLLEY);
  for (let answered = 0; answered < answers; answered++) {
    await stage.until(() => stage.inFlight.filter(isMoneyStep).length < VOLLEY);
    stage.releaseOne();
  }
  await sleep(((performance.now() - began) / (answers + VOLLEY)) * dice.next());
}

/** For a server that takes long to boot: lines the customers up at their money steps, so that no kill is wasted. */
export const killInVolleys: Killer = async (store, stage, dice, { kills, customers, signal }) => {
  for (let killed = 0; killed < kills && signal?.aborted !== true; killed++) {
    stage.hold(isMoneyStep);
    await stage.until(() => stage.waitingWithMoney === customers);
    stage.hold(() => true);
    await volley(stage, dice, customers);
    const server = dice.pick(store.servers);
    await kill(server, stage);
    await stage.until(() => stage.inFlight.length === 0);
    await server.revive();
    await store.advance(3 * MINUTE);
  }
};
