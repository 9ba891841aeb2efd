import { cpSync, existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./run.mjs";

// No one version of better-sqlite3 serves every Node: 13 needs Node 22, and 12 crashes when compiled for Node 24.21.
// The lock file has both, and 13 takes the place of 12 where it must.
const NEEDS_SQLITE_13 = Number.parseInt(process.versions.node) >= 24;
const SQLITE = join(ROOT, "node_modules/better-sqlite3");

/**
 * Installs the workspace's dependencies if they are missing or stale.
 *
 * @returns {Promise<void>}
 */
export async function install() {
  const scripts = NEEDS_SQLITE_13 ? ["--ignore-scripts"] : [];
  // npm writes this file last, so an interrupted install has none.
  const installed = statSync(join(ROOT, "node_modules/.package-lock.json"), { throwIfNoEntry: false });
  if (installed === undefined) {
    console.log("Installing the dependencies, which takes a few minutes the first time…");
    await npm(["ci", ...scripts]);
  } else if (installed.mtimeMs < statSync(join(ROOT, "package-lock.json")).mtimeMs) {
    // `npm ci` would delete a gigabyte and fetch it again, to change a package or two.
    console.log("Bringing the dependencies in line with package-lock.json…");
    await npm(["install", "--no-save", ...scripts]);
  }
  // Only 13 brings its binaries along.
  if (NEEDS_SQLITE_13 && !existsSync(join(SQLITE, "prebuilds"))) await switchToSqlite13();
}

/**
 * Where SQLite's binary cannot be downloaded, Node's headers mostly cannot either. Node comes with them, though.
 *
 * @returns {void}
 */
function useOwnHeaders() {
  const home = join(process.execPath, "../..");
  const header = join(home, "include/node/node_version.h");
  const fits =
    existsSync(header) && readFileSync(header, "utf8").includes(`MODULE_VERSION ${process.versions.modules}`);
  if (fits) process.env.npm_config_nodedir ??= home;
}

/**
 * Runs the other packages' install scripts while 12 is out of the way, so that it is never compiled.
 *
 * @returns {Promise<void>}
 */
async function switchToSqlite13() {
  rmSync(SQLITE, { recursive: true, force: true });
  await npm(["rebuild"]);
  cpSync(`${SQLITE}-13`, SQLITE, { recursive: true });
}

/**
 * @param {string[]} args
 * @returns {Promise<void>}
 */
function npm(args) {
  useOwnHeaders();
  const all = [...args, "--include=dev", "--no-audit", "--no-fund", "--loglevel=error"];
  const script = process.env.npm_execpath;
  return script === undefined ? run("npm", all) : run(process.execPath, [script, ...all]);
}
