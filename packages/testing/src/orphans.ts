import { spawn } from "node:child_process";
import { Socket } from "node:net";
import type { Writable } from "node:stream";

/** A child to signal, or a folder to delete. */
type Leftover = { readonly pid: number; readonly signal: NodeJS.Signals } | { readonly folder: string };

// Each line is all that is left at that moment. The pipe closes however the writer ends, even by SIGKILL.
const SWEEPER = `
  let left = [];
  const lines = require("node:readline").createInterface({ input: process.stdin });
  lines.on("line", (line) => (left = JSON.parse(line)));
  lines.on("close", () => {
    for (const { pid, signal } of left) try { if (pid) process.kill(pid, signal); } catch {}
    if (left.length > 0) setTimeout(finish, 3000);
  });
  function finish() {
    // A store that has lost its database can wait for ever to shut down in good order.
    for (const { pid } of left) try { if (pid) process.kill(pid, "SIGKILL"); } catch {}
    const options = { recursive: true, force: true, maxRetries: 5 };
    for (const { folder } of left) if (folder) require("node:fs").rmSync(folder, options);
  }
`;

const leftovers = new Set<Leftover>();
let sweeper: Writable | undefined;

function startSweeper(): Writable {
  // Detached, so that a Ctrl+C for the whole group does not end it before it has swept.
  const child = spawn(process.execPath, ["--input-type=commonjs", "--eval", SWEEPER], {
    detached: true,
    env: { ...process.env, NODE_OPTIONS: "" },
    stdio: ["pipe", "ignore", "ignore"],
  });
  child.unref();
  if (child.stdin instanceof Socket) child.stdin.unref();
  return child.stdin.on("error", () => undefined);
}

function tellSweeper(): void {
  (sweeper ??= startSweeper()).write(`${JSON.stringify([...leftovers])}\n`);
}

/** Has it cleared away if this process ends first. Gives a function that calls that off. */
export function sweepIfOrphaned(leftover: Leftover): () => void {
  leftovers.add(leftover);
  tellSweeper();
  return () => {
    if (leftovers.delete(leftover)) tellSweeper();
  };
}
