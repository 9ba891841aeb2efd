import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { prepare } from "./prepare.mjs";
import { ROOT } from "./run.mjs";

const ENTRY = "demo/main.mts";

/** Each example that has the entry is a demo, named by its folder's first word. */
const demos = new Map(
  readdirSync(join(ROOT, "examples"))
    .filter((folder) => existsSync(join(ROOT, "examples", folder, ENTRY)))
    .map((folder) => [folder.replace(/-.*/, ""), `examples/${folder}`]),
);

const name = process.argv[2] ?? "medusa";
const folder = demos.get(name);
if (folder === undefined) {
  console.error(`There is no demo named "${name}". Choose one of:`);
  for (const known of demos.keys()) console.error(`  npm start -- ${known}`);
  process.exit(2);
}

// npm passes a signal to the shell that runs this script, and some shells die of it without passing it on.
const parent = process.ppid;
const orphanWatch = setInterval(() => {
  if (process.ppid === parent) return;
  clearInterval(orphanWatch);
  process.kill(process.pid, "SIGTERM");
}, 200).unref();

await prepare(folder);

// Its cache would stay behind in the system's temporary folder.
process.env.TSX_DISABLE_CACHE = "1";
const { register } = await import("tsx/esm/api");
// The root's tsconfig.json points at the sources, and a demo runs the built packages.
process.env.TSX_TSCONFIG_PATH = join(ROOT, "tsconfig.base.json");
register();
await import(pathToFileURL(join(ROOT, folder, ENTRY)).href);
