import { join } from "node:path";
import type { Payments } from "@stotinka/core";
import { sql } from "kysely";
import { expect, onTestFinished } from "vitest";
import { z } from "zod";
import { onDatabase } from "../storage/dump.ts";
import { stopFarSide } from "../storage/far-side.ts";
import { readLines } from "../storage/lines.ts";
import { readingOf, readingSchema } from "../storage/readings.ts";
import { play } from "../storage/tape.ts";

/** A fixture's world, as it stood when the shop stopped. */
export async function openFixture(folder: string) {
  const far = await play(join(folder, "tape.jsonl"));
  onTestFinished(() => stopFarSide(far));
  const readings = readLines(join(folder, "readings.jsonl"), readingSchema);
  const [held] = readLines(join(folder, "held.jsonl"), z.any());
  return { ...far, readings, held };
}

/** A later release may show more of a payment, but nothing less and nothing else. */
export async function expectWhole(payments: Payments, readings: z.output<typeof readingSchema>[]) {
  for (const reading of readings) {
    const { id, scope, reference } = reading;
    expect(await readingOf(payments, id)).toMatchObject(reading);
    expect(await payments.find({ scope, reference })).toMatchObject([{ id }]);
  }
}

/** Records a migration as a later release would. */
export function migrateLater(url: string, table: string, version: number, oldestFormat: number, oldestRelease: string) {
  const values = sql.join([version, oldestFormat, oldestRelease]);
  return onDatabase(url, (query) =>
    query(sql`insert into ${sql.id(table)} (version, oldest_format, oldest_release) values (${values})`),
  );
}

export const EDITED =
  "An upgraded database differs from a new one. A released migration is never edited: add another to the list";
