import { run } from "./run.ts";

const { env, stdin, stdout, stderr } = process;

// A reader that has left, such as `head`, must not end a payment run half-way.
for (const stream of [stdout, stderr]) stream.on("error", (): void => undefined);

process.exitCode = await run(process.argv.slice(2), {
  env,
  cwd: process.cwd(),
  stdin,
  stdout,
  stderr,
  onInterrupt(stop: () => void): void {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, stop);
  },
});
