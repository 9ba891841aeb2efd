import { parseArgs } from "node:util";
import { z } from "zod";
import { NO_TELEMETRY } from "../../../../scripts/telemetry.mjs";
import { type Killer, type Plan, killAtRandom, killInVolleys } from "./killers.ts";
import { describeOutcome, problemsOf } from "./report.ts";
import { runFaults } from "./run.ts";
import { openShop } from "./shop/store.ts";
import type { Store } from "./store.ts";

const USAGE = "Usage: [--part postgres|sqlite|shopify|vendure|medusa]… [--seed N] [--scale 0.1] [--minutes N]";

interface Part extends Plan {
  readonly open: () => Promise<Store>;
  readonly killer: Killer;
}

/** Enough for money to come through every gateway. */
const FEWEST_KILLS = 4;
const SHOP = { killer: killAtRandom, kills: 200 };
const PLATFORM = { killer: killInVolleys, kills: 20, restarts: 0, customers: 12 };
const partSchema = z.enum(["postgres", "sqlite", "shopify", "vendure", "medusa"]);
const PARTS: Record<z.output<typeof partSchema>, Part> = {
  postgres: { ...SHOP, restarts: 8, customers: 16, open: () => openShop("postgres") },
  sqlite: { ...SHOP, restarts: 0, customers: 8, open: () => openShop("sqlite") },
  shopify: { ...PLATFORM, open: async () => (await import("./platforms/shopify.ts")).openShopify() },
  vendure: { ...PLATFORM, open: async () => (await import("./platforms/vendure.ts")).openVendure() },
  medusa: { ...PLATFORM, open: async () => (await import("./platforms/medusa.ts")).openMedusa() },
};

const flagsSchema = z.object({
  part: z.array(partSchema).default(partSchema.options),
  seed: z.coerce.number().int().min(0).default(1),
  scale: z.coerce.number().min(0).max(100).default(1),
  /** For each part. */
  minutes: z.coerce.number().int().min(1).max(1440).optional(),
});

function readFlags(): z.output<typeof flagsSchema> {
  const text = { type: "string" } as const;
  try {
    return flagsSchema.parse(
      parseArgs({ options: { part: { ...text, multiple: true }, seed: text, scale: text, minutes: text } }).values,
    );
  } catch (error) {
    console.error(`${error instanceof z.ZodError ? z.prettifyError(error) : String(error)}\n${USAGE}`);
    return process.exit(2);
  }
}

Object.assign(process.env, NO_TELEMETRY);
const { part: names, seed, scale, minutes } = readFlags();
for (const name of names) {
  const { open, killer, kills, restarts, customers } = PARTS[name];
  const signal = minutes === undefined ? undefined : AbortSignal.timeout(minutes * 60_000);
  const plan = {
    signal,
    kills: Math.max(FEWEST_KILLS, Math.ceil(kills * scale)),
    restarts: Math.ceil(restarts * scale),
    customers,
  };
  console.log(`Real faults: --part ${name} --seed ${seed} --scale ${scale}`);
  const began = performance.now();
  const store = await open();
  const outcome = await runFaults(store, killer, plan, seed).finally(store.stop);
  console.log(`${describeOutcome(outcome)}\n  ${Math.round((performance.now() - began) / 1000)} s`);
  if (problemsOf(outcome).length > 0) process.exitCode = 1;
}
