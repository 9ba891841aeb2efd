import { spawn } from "node:child_process";
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { sweepIfOrphaned } from "./orphans.ts";

const KEPT_CHARACTERS = 1_000_000;
const SHOWN_CHARACTERS = 8_000;

export interface ProcessOptions {
  /** What failure messages call it. Defaults to the command's file name. */
  name?: string;
  command: string;
  args?: readonly string[];
  cwd?: string;
  /** Added to this process's environment. */
  env?: NodeJS.ProcessEnv;
  user?: { uid: number; gid: number };
  /** How long it may take to be ready, or to finish. Defaults to five minutes. */
  timeoutMs?: number;
  /** Gives up waiting, and stops the child. */
  signal?: AbortSignal;
  /** What `stop` sends. Defaults to SIGTERM. */
  stopSignal?: NodeJS.Signals;
  /** How long `stop` waits before it sends SIGKILL. Defaults to ten seconds. */
  graceMs?: number;
}

export interface Exit {
  code: number | null;
  signal: NodeJS.Signals | null;
}

export interface RunningProcess {
  readonly pid: number;
  readonly exited: Promise<Exit>;
  /** Its standard output and error so far, interleaved. */
  output(): string;
  /** Signals the child and waits for its end. Safe to repeat. */
  stop(signal?: NodeJS.Signals): Promise<Exit>;
}

export interface RunningServer extends RunningProcess {
  /** Starts another as this one was started, which must have ended. */
  startAgain(): Promise<RunningServer>;
}

/** A pattern to find in the output, or a probe that is repeated until it gives true. A probe that throws means "not yet". */
type Readiness = RegExp | (() => Promise<boolean>);

/** Starts a server and waits until it is ready. If it never is, it is stopped, and the error shows its output. */
export async function startProcess(options: ProcessOptions & { ready: Readiness }): Promise<RunningServer> {
  const { ready } = options;
  const child = await launch(options);
  await watch(child, options, async (exit) => {
    const isReady = ready instanceof RegExp ? ready.test(child.output()) : await ready().catch(() => false);
    if (!isReady && exit) throw failure(child, options, `ended with ${describe(exit)} before it was ready`);
    return isReady;
  });
  return { ...child, startAgain: () => startProcess(options) };
}

/** Runs a command to its end and gives its output. If it fails, the error shows that output. */
export async function runProcess(options: ProcessOptions): Promise<string> {
  const child = await launch(options);
  await watch(child, options, (exit) => {
    if (exit && exit.code !== 0) throw failure(child, options, `ended with ${describe(exit)}`);
    return exit !== undefined;
  });
  return child.output();
}

/** A probe for `ready`: true once a GET of the address succeeds. */
export function answers(url: string): () => Promise<boolean> {
  return async () => {
    const response = await fetch(url, { signal: AbortSignal.timeout(5_000) });
    await response.body?.cancel();
    return response.ok;
  };
}

async function launch(options: ProcessOptions): Promise<RunningProcess> {
  const { command, args = [], cwd, env, user, stopSignal = "SIGTERM", graceMs = 10_000 } = options;
  options.signal?.throwIfAborted();
  const child = spawn(command, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "pipe"],
    ...user,
  });
  const { pid } = child;
  if (pid === undefined) throw await new Promise<Error>((resolve) => child.once("error", resolve));

  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text: string) => {
      output += text;
      if (output.length > 2 * KEPT_CHARACTERS) output = output.slice(-KEPT_CHARACTERS);
    });
  }

  const forget = sweepIfOrphaned({ pid, signal: stopSignal });
  const exited = new Promise<Exit>((resolve) => {
    child.once("exit", (code, signal) => {
      forget();
      // The last output comes after "exit", but a grandchild that holds the pipes would put off "close" for ever.
      const patience = setTimeout(resolve, 1_000, { code, signal });
      child.once("close", () => {
        clearTimeout(patience);
        resolve({ code, signal });
      });
    });
  });

  return {
    pid,
    exited,
    output: () => output,
    async stop(signal = stopSignal): Promise<Exit> {
      child.kill(signal);
      const grace = setTimeout(() => child.kill("SIGKILL"), graceMs);
      const exit = await exited;
      clearTimeout(grace);
      return exit;
    },
  };
}

async function watch(
  child: RunningProcess,
  options: ProcessOptions,
  isDone: (exit: Exit | undefined) => boolean | Promise<boolean>,
): Promise<void> {
  const { timeoutMs = 300_000, signal } = options;
  const deadline = performance.now() + timeoutMs;
  let exit: Exit | undefined;
  void child.exited.then((result) => (exit = result));
  try {
    while (!(await isDone(exit))) {
      if (performance.now() > deadline) throw failure(child, options, `took more than ${timeoutMs / 1000} s`);
      await sleep(100, undefined, { signal });
    }
  } catch (error) {
    await child.stop();
    throw error;
  }
}

function describe(exit: Exit): string {
  return exit.signal ?? `code ${String(exit.code)}`;
}

function failure(child: RunningProcess, options: ProcessOptions, what: string): Error {
  const name = options.name ?? basename(options.command);
  return new Error(`${name} ${what}. Its last output:\n${child.output().slice(-SHOWN_CHARACTERS)}`);
}
