import assert from "node:assert/strict";
import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { z } from "zod";
import { DATABASES } from "../databases.ts";
import type { Progress } from "../large/exporter.ts";
import { DAYS, FIRST_DAY } from "../large/fill.ts";
import { DAY } from "../large/originals.ts";
import { range } from "../measure.ts";
import type { Figure } from "../report.ts";
import type { Run } from "../row.ts";

/** The large export is read in so many parts, with a whole small one before each. */
const PARTS = 3;

const progressSchema = z.object({ rows: z.number(), ms: z.number(), peakMb: z.number() });

async function answerOf(child: ChildProcess): Promise<unknown> {
  const heard: unknown[] = await Promise.race([once(child, "message"), once(child, "exit")]);
  assert.ok(child.connected, "The export's process has ended.");
  return heard[0];
}

async function startExport(database: string, format: string, days: number): Promise<ChildProcess> {
  const dates = [0, days - 1].map((day) => new Date(FIRST_DAY + day * DAY).toISOString().slice(0, 10));
  const child = fork(new URL("../large/exporter.ts", import.meta.url), [database, format, ...dates]);
  await answerOf(child);
  return child;
}

async function read(child: ChildProcess, until: number | null): Promise<Progress> {
  child.send({ until });
  const progress = progressSchema.parse(await answerOf(child));
  if (until === null) child.disconnect();
  return progress;
}

async function* measure(name: string, database: string, format: string, count: number): AsyncGenerator<Figure> {
  const whole = await startExport(database, format, DAYS);
  const parts: { large: Progress; small: Progress }[] = [];
  for (const part of range(PARTS)) {
    const small = await read(await startExport(database, format, DAYS / 10), null);
    assert.equal(small.rows, Math.ceil(count / 10), "The small export is not whole.");
    parts.push({ small, large: await read(whole, part === PARTS - 1 ? null : (count * (part + 1)) / PARTS) });
  }
  const rows = parts.reduce((sum, { large }) => sum + large.rows, 0);
  assert.equal(rows, count, "The large export is not whole.");

  const times = parts.map(({ large, small }) => ({ work: large.ms / large.rows, baseline: small.ms / small.rows }));
  yield { name: `${name}: time a payment`, target: { times: 1.1 }, pairs: times };
  const peak = Math.max(...parts.map(({ large }) => large.peakMb));
  const peaks = parts.map(({ small }) => ({ work: peak, baseline: small.peakMb }));
  yield { name: `${name}: peak memory`, target: { times: 1.3 }, pairs: peaks, unit: "MB" };
}

export async function* exportAll({ kinds, scaled, ledgerOf }: Run): AsyncGenerator<Figure> {
  const count = scaled(1_000_000, 20_000);
  for (const kind of kinds) {
    // The database and the format share no code, so each is covered once.
    const format = kind === "sqlite" ? "csv" : "xlsx";
    const name = `${format.toUpperCase()} of ${count.toLocaleString("en")}, ${DATABASES[kind]}`;
    yield* measure(name, await ledgerOf(kind, count), format, count);
  }
}
