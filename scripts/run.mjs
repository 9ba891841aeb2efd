import { spawn } from "node:child_process";
import { constants } from "node:os";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const SIGNALS = /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"]);

/**
 * Runs a command in the workspace's root. If it fails or is interrupted, this process ends too.
 *
 * @param {string} command
 * @param {string[]} args
 * @returns {Promise<void>}
 */
export async function run(command, args) {
  // In a process group of its own, so that one signal also reaches the compilers and servers that it starts.
  const detached = process.platform !== "win32";
  const child = spawn(command, args, { cwd: ROOT, stdio: "inherit", detached });

  /** @type {number | undefined} */
  let interruption;
  /** @type {(signal: NodeJS.Signals) => void} */
  const forward = (signal) => {
    // Ctrl-C comes twice, from the terminal and from npm, and a second signal makes turbo abandon its tasks.
    if (interruption !== undefined || child.pid === undefined) return;
    interruption = 128 + constants.signals[signal];
    process.kill(detached ? -child.pid : child.pid, "SIGINT");
  };
  for (const signal of SIGNALS) process.on(signal, forward);

  /** @type {number | null} */
  const code = await new Promise((resolve, reject) => child.once("error", reject).once("exit", resolve));
  for (const signal of SIGNALS) process.off(signal, forward);
  if (interruption !== undefined || code !== 0) process.exit(interruption ?? code ?? 1);
}
