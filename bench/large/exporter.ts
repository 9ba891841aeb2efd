// One export in a process of its own, so that the peak memory is the export's. It reads only when it is told to.
import assert from "node:assert/strict";
import { desksOf } from "@stotinka/core/internal";
import { z } from "zod";
import { openShop } from "../shop.ts";
import { ADMIN } from "./admin.ts";

export interface Progress {
  readonly rows: number;
  readonly ms: number;
  readonly peakMb: number;
}

const [database, format, from, to] = z
  .tuple([z.string(), z.enum(["csv", "xlsx"]), z.string(), z.string()])
  .parse(process.argv.slice(2));

let [rows, reported] = [0, 0];
const payments = await openShop(database);
const orders = {
  describe(batch: readonly unknown[]): Map<string, never> {
    rows += batch.length;
    return new Map<string, never>();
  },
};
const file = (
  await desksOf(payments.office)
    .open({ ...ADMIN, orders })
    .export({ format, from, to })
).body.getReader();

/** Reads up to that many rows in all, or with `null`, to the end. */
async function read(until: number | null): Promise<Progress> {
  const began = performance.now();
  while (rows < (until ?? Infinity) && !(await file.read()).done);
  const added = rows - reported;
  reported = rows;
  return { rows: added, ms: performance.now() - began, peakMb: process.resourceUsage().maxRSS / 1024 };
}

const send = process.send?.bind(process);
assert.ok(send);
process.on("message", ({ until }: { until: number | null }) => void read(until).then((progress) => send(progress)));
process.once("disconnect", () => void payments.close());
send("ready");
