import { type Counts, HAPPENINGS, count } from "./happenings.ts";
import { describeCounts } from "./report.ts";
import { simulate } from "./run.ts";

/** Each has a hundred orders, and so at least a hundred payments. */
const FULL_WORLDS = 1000;
/** A shorter run is for repeating a failure, and cannot be expected to meet everything. */
const ENOUGH_WORLDS = 50;
const MAX_FAILURES = 10;
const PROGRESS_EVERY = 25;

/** Prints what happened, and gives whether all went well. Ctrl-C ends it after the worlds that are under way. */
export async function runSimulation(firstSeed: number, scale: number, jobs: number): Promise<boolean> {
  const wanted = Math.max(1, Math.round(scale * FULL_WORLDS));
  const counts: Counts = new Map();
  const total = { worlds: 0, payments: 0, failures: 0, cpuSeconds: 0, isInterrupted: false };
  const progress = (): string =>
    `${total.payments} payments in ${total.worlds} of ${wanted} worlds from seed ${firstSeed}: ` +
    `${total.failures} failed, ${Math.round(total.cpuSeconds)} s of CPU`;
  function* seeds(): Generator<number> {
    for (let seed = firstSeed; seed < firstSeed + wanted; seed++) {
      if (total.failures < MAX_FAILURES && !total.isInterrupted) yield seed;
    }
  }

  const interrupt = (): void => void (total.isInterrupted = true);
  process.on("SIGINT", interrupt);
  await simulate(seeds(), Math.min(jobs, wanted), (result) => {
    total.payments += result.payments;
    total.cpuSeconds += result.cpuSeconds;
    for (const [name, times] of result.counts) count(counts, name, times);
    if (result.failure !== null) {
      total.failures++;
      console.log(result.failure);
    }
    if (++total.worlds % PROGRESS_EVERY === 0 && total.worlds < wanted) console.log(progress());
  });
  process.off("SIGINT", interrupt);

  const unseen = Object.values(HAPPENINGS)
    .flat()
    .filter((name) => total.worlds >= ENOUGH_WORLDS && !counts.has(name));
  console.log(`${describeCounts(counts)}\n${progress()}`);
  if (unseen.length > 0) console.log(`FAILED, as these never happened: ${unseen.join(", ")}.`);
  if (total.isInterrupted) process.exit(130);
  return total.failures === 0 && unseen.length === 0;
}
