import { tmpdir } from "node:os";
import { PassThrough } from "node:stream";
import { text } from "node:stream/consumers";
import { run } from "../packages/cli/src/run.ts";

/** Runs `stotinka` in this process. */
export async function runCommand(
  args: readonly string[],
  { cwd = tmpdir(), env = {} }: { readonly cwd?: string; readonly env?: Record<string, string> } = {},
): Promise<{ code: number; printed: string }> {
  const screen = new PassThrough();
  const printed = text(screen);
  const streams = { stdin: new PassThrough(), stdout: screen, stderr: screen };
  const code = await run(args, { ...streams, cwd, env, onInterrupt: (): void => undefined });
  screen.end();
  return { code, printed: await printed };
}
