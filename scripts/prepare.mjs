import { statSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./run.mjs";
import { NO_TELEMETRY } from "./telemetry.mjs";

/**
 * Installs and builds whatever is missing or stale.
 *
 * @param {string[]} folders The workspaces to build, with their dependencies. By default, all of them.
 * @returns {Promise<void>}
 */
export async function prepare(...folders) {
  Object.assign(process.env, NO_TELEMETRY);
  // The tests start demos too, and a second build would rewrite files under the stores that are running.
  if (process.env.STOTINKA_PREPARED === "1") return;

  await install();
  console.log("Building what has changed…");
  await run(process.execPath, [
    "node_modules/turbo/bin/turbo",
    "run",
    "build",
    "--output-logs=errors-only",
    ...folders.map((folder) => `--filter={./${folder}}...`),
  ]);
  process.env.STOTINKA_PREPARED = "1";
}

/** @returns {Promise<void>} */
async function install() {
  // npm writes this file last, so an interrupted install has none.
  const installed = statSync(join(ROOT, "node_modules/.package-lock.json"), { throwIfNoEntry: false });
  if (installed === undefined) {
    console.log("Installing the dependencies, which takes a few minutes the first time…");
    await npm(["ci"]);
  } else if (installed.mtimeMs < statSync(join(ROOT, "package-lock.json")).mtimeMs) {
    // `npm ci` would delete a gigabyte and fetch it again, to change a package or two.
    console.log("Bringing the dependencies in line with package-lock.json…");
    await npm(["install", "--no-save"]);
  }
}

/**
 * @param {string[]} args
 * @returns {Promise<void>}
 */
function npm(args) {
  const all = [...args, "--include=dev", "--no-audit", "--no-fund", "--loglevel=error"];
  const script = process.env.npm_execpath;
  return script === undefined ? run("npm", all) : run(process.execPath, [script, ...all]);
}
