import { SECOND } from "../base/time.ts";
import { type Claim, type Due, claimDue } from "../ledger/claims.ts";
import type { Engine } from "./engine.ts";

/** One pass takes no new work of a kind past this many pieces, or this long. The rest is still due for the next. */
const MAX_PIECES = 10_000;
export const MAX_CLAIMING_MS: number = 30 * SECOND;
/** A piece that takes longer goes on without its place. */
export const PIECE_PATIENCE_MS: number = 60 * SECOND;
/** A host may start no pass until the last has ended, so a pass does not wait for a gateway longer than this. */
const GATEWAY_PATIENCE_MS = 10 * SECOND;

/** Work that shares `concurrency` places. */
export interface Lane {
  busy: number;
}

export interface Job {
  readonly due: Due;
  /** It may call `leave` to give up its place before it has ended. */
  readonly work: (claim: Claim, leave: () => void) => Promise<unknown>;
  /** On the clock of `performance.now`. Default: as long as a pass may claim. */
  readonly deadline?: number;
}

/** Claims only as much as can start at once, so that no lease runs down in a queue. Gives how many it started. */
export async function drain(engine: Engine, job: Job, lane: Lane = { busy: 0 }): Promise<number> {
  const { due, work, deadline = performance.now() + MAX_CLAIMING_MS } = job;
  const pieces: Promise<void>[] = [];
  const places = new Set<Promise<void>>();
  while (pieces.length < MAX_PIECES && performance.now() < deadline) {
    const room = engine.concurrency - lane.busy;
    if (room === 0) {
      // With none of its own, another pass has the lane.
      if (places.size === 0) break;
      await Promise.race(places);
      continue;
    }
    lane.busy += room;
    let claims: Claim[] = [];
    try {
      claims = await claimDue(engine.ledger, due, room, engine.now());
    } finally {
      lane.busy -= room - claims.length;
    }
    for (const claim of claims) {
      const place = new Promise<void>((leave) => {
        pieces.push(engine.background.run(work(claim, leave), PIECE_PATIENCE_MS).finally(leave));
      }).then(() => {
        places.delete(place);
        lane.busy--;
      });
      places.add(place);
    }
    if (claims.length < room) break;
  }
  await Promise.all([...pieces, ...places]);
  return pieces.length;
}

/**
 * For work that calls a gateway. All passes share its lane, so a gateway that hangs fills its own places and no more.
 * Once a piece is slow, the rest goes on without the caller.
 */
export function drainGateway(engine: Engine, job: Job): Promise<number> {
  const name = job.due.merchantKey ?? job.due.table;
  const lane = engine.lanes.get(name) ?? { busy: 0 };
  engine.lanes.set(name, lane);
  return new Promise((resolve, reject) => {
    let count = 0;
    function work(claim: Claim, leave: () => void): Promise<unknown> {
      count++;
      const slow = setTimeout(() => {
        resolve(count);
      }, GATEWAY_PATIENCE_MS);
      return job.work(claim, leave).finally(() => {
        clearTimeout(slow);
      });
    }
    engine.background.track(drain(engine, { ...job, work }, lane)).then(resolve, reject);
  });
}
