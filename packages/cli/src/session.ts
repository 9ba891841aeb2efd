import type { Readable, Writable } from "node:stream";
import type { Output } from "./terminal/output.ts";

/** All that the command takes from its process. */
export interface Host {
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly cwd: string;
  readonly stdin: Readable & { readonly isTTY?: boolean };
  readonly stdout: Writable & { readonly isTTY?: boolean };
  readonly stderr: Writable & { readonly isTTY?: boolean };
  /** Has Ctrl-C call `stop`, in place of ending the process. */
  readonly onInterrupt: (stop: () => void) => void;
}

/** One run of one command. */
export interface Session extends Host {
  readonly output: Output;
  /** What `--config` named. */
  readonly configFile: string | undefined;
}
