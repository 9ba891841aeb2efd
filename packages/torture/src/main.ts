import { spawnSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { runSimulation } from "./simulation/main.ts";

const USAGE = `npm run torture -- [--only simulation|faults] [--seed N] [--scale X] [--jobs N]

  --only   Runs one part. Default: the simulation, and then the real faults.
  --seed   A whole number. Each world of the simulation takes the next. Default: 1.
  --scale  The share of the full run, such as 0.01. With 0 the simulation has one world. Default: 1.
  --jobs   How many processes the simulation uses. Default: one for each core.`;

function refuse(problem: string): never {
  console.error(`${problem}\n\n${USAGE}`);
  process.exit(2);
}

function readFlags(): { only: string | undefined; seed: number; scale: number; jobs: number } {
  try {
    const text = { type: "string" } as const;
    const { values } = parseArgs({ options: { only: text, seed: text, scale: text, jobs: text } });
    const { only, seed = "1", scale = "1", jobs = String(availableParallelism()) } = values;
    if (only !== undefined && only !== "simulation" && only !== "faults")
      refuse("--only must be simulation or faults.");
    if (!/^\d{1,15}$/.test(seed)) refuse("--seed must be a whole number.");
    if (!/^\d{1,2}(\.\d+)?$/.test(scale)) refuse("--scale must be a number below 100, such as 1 or 0.01.");
    if (!/^[1-9]\d{0,2}$/.test(jobs)) refuse("--jobs must be a whole number from 1 to 999.");
    return { only, seed: Number(seed), scale: Number(scale), jobs: Number(jobs) };
  } catch (error) {
    return refuse(error instanceof Error ? error.message : String(error));
  }
}

function runFaults(seed: number, scale: number): boolean {
  const entry = fileURLToPath(new URL("faults/main.ts", import.meta.url));
  const args = [...process.execArgv, entry, "--seed", String(seed), "--scale", String(scale)];
  return spawnSync(process.execPath, args, { stdio: "inherit" }).status === 0;
}

const { only, seed, scale, jobs } = readFlags();
if (only !== "faults" && !(await runSimulation(seed, scale, jobs))) process.exitCode = 1;
if (only !== "simulation" && !runFaults(seed, scale)) process.exitCode = 1;
