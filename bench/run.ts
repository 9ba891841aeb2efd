import { parseArgs } from "node:util";
import { z } from "zod";
import { Databases } from "./databases.ts";
import { fill } from "./large/fill.ts";
import { describe, heading } from "./report.ts";
import type { Row, Run } from "./row.ts";
import { checkout } from "./rows/checkout.ts";
import { exportAll } from "./rows/export.ts";
import { largeLedger } from "./rows/large-ledger.ts";
import { payment } from "./rows/payment.ts";
import { sign, verify } from "./rows/signatures.ts";
import { statusChecks } from "./rows/status-checks.ts";

const NAMES = ["sign", "verify", "payment", "checkout", "status", "large", "export"] as const;
const KINDS = ["sqlite", "postgres"] as const;

const ROWS: Readonly<Record<(typeof NAMES)[number], Row>> = {
  sign,
  verify,
  payment,
  checkout,
  status: statusChecks,
  large: largeLedger,
  export: exportAll,
};

const flagsSchema = z.object({
  row: z.array(z.enum(NAMES)).default([...NAMES]),
  database: z.array(z.enum(KINDS)).default([...KINDS]),
  scale: z.coerce.number().positive().max(10).default(1),
});

function readFlags(): z.output<typeof flagsSchema> {
  const many = { type: "string", multiple: true } as const;
  try {
    return flagsSchema.parse(parseArgs({ options: { row: many, database: many, scale: { type: "string" } } }).values);
  } catch (error) {
    console.error(error instanceof z.ZodError ? z.prettifyError(error) : String(error));
    console.error(`Usage: npm run bench -- [--row ${NAMES.join("|")}] [--database ${KINDS.join("|")}] [--scale 0.1]`);
    process.exit(2);
  }
}

const { row: names, database: kinds, scale } = readFlags();
const databases = new Databases();
const ledgers = new Map<string, string>();
const run: Run = {
  databases,
  kinds,
  scaled: (count, least = 1) => Math.max(Math.round(count * scale), least),
  async ledgerOf(kind, count) {
    const key = `${kind} ${count}`;
    const known = ledgers.get(key);
    if (known !== undefined) return known;
    const database = await databases.create(kind);
    await fill(kind, database, count);
    ledgers.set(key, database);
    return database;
  },
};

console.log(heading(scale));
try {
  for (const name of names) for await (const figure of ROWS[name](run)) console.log(describe(figure));
} finally {
  await databases.close();
}
console.log(`\nIt took ${(performance.now() / 60_000).toFixed(1)} minutes.`);
