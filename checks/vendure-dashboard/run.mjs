// `npm run test:dashboard`: installs the packed plugin in a shop that has Vendure's dashboard, builds that, and tests it.
import { cpSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { execSync } from "node:child_process";
import { prepare } from "../../scripts/prepare.mjs";
import { ROOT, run } from "../../scripts/run.mjs";

const HERE = fileURLToPath(new URL(".", import.meta.url));

/** @type {(command: string) => void} */
const here = (command) => void execSync(command, { cwd: HERE, stdio: "inherit" });

await prepare("packages/vendure-plugin");

const installed = statSync(join(HERE, "node_modules/.package-lock.json"), { throwIfNoEntry: false });
if (installed === undefined || installed.mtimeMs < statSync(join(HERE, "package-lock.json")).mtimeMs) {
  console.log("Installing Vendure's dashboard, which takes a few minutes the first time…");
  here("npm ci --ignore-scripts --no-audit --no-fund --loglevel=error");
}

// Copies of what npm would publish, because the dashboard looks for no extension in a linked package's build.
for (const folder of ["core", "vendure-plugin"]) {
  const source = join(ROOT, "packages", folder);
  const target = join(HERE, "node_modules/@stotinka", folder);
  const [{ files }] = JSON.parse(execSync("npm pack --dry-run --json", { cwd: source, encoding: "utf8" }));
  rmSync(target, { recursive: true, force: true });
  for (const { path } of files) cpSync(join(source, path), join(target, path));
}

console.log("Building the dashboard…");
here("node node_modules/vite/bin/vite.js build");
const config = join(HERE, "vitest.config.mjs");
await run(process.execPath, ["node_modules/vitest/vitest.mjs", "run", "--config", config, ...process.argv.slice(2)]);
