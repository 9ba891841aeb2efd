import { chmod, mkdtemp, readdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { processTable, startProcess, type ProcessOptions, type RunningProcess } from "@stotinka/testing";

export interface RunningDemo {
  npm: RunningProcess;
  /** Signals every process of the demo at once, as a terminal does. */
  pressCtrlC(): void;
  /** The processes that the demo had at the last look and that still run, and its temporary files. */
  traces(): Promise<string[]>;
  stop(): Promise<void>;
}

export function npmStart(demo: string, env: NodeJS.ProcessEnv = {}): ProcessOptions {
  const cwd = fileURLToPath(new URL("../../..", import.meta.url));
  // Node's compile cache, which npm turns on, is no trace of the demo.
  return {
    command: "npm",
    args: ["start", "--", demo],
    cwd,
    env: { PORT: "", NODE_DISABLE_COMPILE_CACHE: "1", ...env },
  };
}

/** Runs `npm start -- <demo>` as a user would, with a temporary folder of its own, until it prints `until`. */
export async function startDemo(
  demo: string,
  { until = /Press Ctrl-C/, env }: { until?: RegExp; env?: NodeJS.ProcessEnv } = {},
): Promise<RunningDemo> {
  const folder = await mkdtemp(join(tmpdir(), "stotinka-test-"));
  // Under root, PostgreSQL runs as another user.
  await chmod(folder, 0o755);
  const remove = () => rm(folder, { recursive: true, force: true });
  const options = { ...npmStart(demo, { ...env, TMPDIR: folder }), ready: until, timeoutMs: 540_000 };
  const npm = await startProcess(options).catch(async (error: unknown) => {
    await remove();
    throw error;
  });

  // Once npm has gone, nothing shows whose its descendants were.
  const members = new Set([npm.pid]);
  function living() {
    const table = processTable();
    for (const member of members) for (const { pid, parent } of table) if (parent === member) members.add(pid);
    return table.filter(({ pid }) => members.has(pid));
  }
  living();

  function pressCtrlC() {
    for (const { pid } of living()) {
      try {
        process.kill(pid, "SIGINT");
      } catch {
        // It ended since the table was read.
      }
    }
  }

  return {
    npm,
    pressCtrlC,
    traces: async () => [...living().map(({ command }) => command), ...(await readdir(folder))],
    async stop() {
      pressCtrlC();
      await npm.stop();
      await remove();
    },
  };
}
