import { install } from "./install.mjs";
import { run } from "./run.mjs";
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
