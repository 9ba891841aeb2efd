import { createHash } from "node:crypto";
import { inspect } from "node:util";
import { wrapDriver } from "./driver.ts";
import { makeKeys } from "./gateways.ts";
import { describeFailure, describeViolations } from "./report.ts";
import type { WorldResult } from "./run.ts";
import { simulateWorld } from "./world.ts";

// A process that lives through one world for each seed that it is sent. Its argument is the ledger's path.

const [path = ""] = process.argv.slice(2);
const ready = makeKeys();
wrapDriver();

async function live(seed: number): Promise<Omit<WorldResult, "cpuSeconds">> {
  try {
    const { payments, counts, lines, violations } = await simulateWorld(seed, await ready, path);
    const digest = createHash("sha256").update(JSON.stringify(lines)).digest("hex");
    const failure = violations.length === 0 ? null : describeViolations(seed, violations, lines);
    return { seed, payments, counts: [...counts], digest, failure };
  } catch (error) {
    return { seed, payments: 0, counts: [], digest: "", failure: describeFailure(seed, [inspect(error)]) };
  }
}

let spent = 0;
process.on("message", (seed) => {
  void live(Number(seed)).then((result) => {
    const { user, system } = process.cpuUsage();
    process.send?.({ ...result, cpuSeconds: (user + system - spent) / 1e6 } satisfies WorldResult);
    spent = user + system;
  });
});
// Ctrl-C reaches this process too, and its parent decides what follows.
process.on("SIGINT", () => undefined);
