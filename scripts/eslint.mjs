import { spawnSync } from "node:child_process";
import { ROOT } from "./run.mjs";

// The types of Medusa and of Vendure do not fit in one process's heap beside the rest, so each gets a run of its own.
const HEAVY = [
  ["packages/medusa-plugin", "examples/medusa-store"],
  ["packages/vendure-plugin", "examples/vendure-store", "bench"],
];
const REST = [".", ...HEAVY.flat().flatMap((folder) => ["--ignore-pattern", `${folder}/`])];

for (const targets of [...HEAVY, REST]) {
  const args = ["--max-old-space-size=6144", "node_modules/eslint/bin/eslint.js", "--max-warnings", "0", ...targets];
  if (spawnSync(process.execPath, args, { cwd: ROOT, stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
