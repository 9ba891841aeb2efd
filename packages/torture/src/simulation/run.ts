import { fork } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { z } from "zod";
import { bundle } from "../faults/bundle.ts";

const resultSchema = z.object({
  seed: z.number(),
  payments: z.number(),
  counts: z.array(z.tuple([z.string(), z.number()])),
  /** Of all that happened in the world. */
  digest: z.string(),
  failure: z.string().nullable(),
  cpuSeconds: z.number(),
});

export type WorldResult = z.output<typeof resultSchema>;

async function work(
  program: string,
  ledger: string,
  seeds: Iterable<number>,
  take: (result: WorldResult) => void,
): Promise<void> {
  const child = fork(program, [ledger], { execArgv: ["--max-semi-space-size=64"] });
  const ended = once(child, "exit");
  try {
    for (const seed of seeds) {
      child.send(seed);
      const answer: unknown[] | undefined = await Promise.race([once(child, "message"), ended.then(() => undefined)]);
      if (answer === undefined) throw new Error(`The simulation's process ended in the world with seed ${seed}.`);
      take(resultSchema.parse(answer[0]));
    }
  } finally {
    child.kill("SIGKILL");
    await ended;
  }
}

/** Lives through a world for each seed, in as many processes as there are `jobs`. */
export async function simulate(
  seeds: IterableIterator<number>,
  jobs: number,
  take: (result: WorldResult) => void,
): Promise<void> {
  // In memory where that can be had: a death is simulated, so no disk has to be waited for.
  const folder = await mkdtemp(join(existsSync("/dev/shm") ? "/dev/shm" : tmpdir(), "stotinka-simulation-"));
  try {
    const program = await bundle(new URL("worker.ts", import.meta.url), folder);
    await Promise.all(Array.from({ length: jobs }, (_, job) => work(program, join(folder, `${job}.db`), seeds, take)));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
