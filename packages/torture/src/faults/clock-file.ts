import { readFileSync, renameSync, writeFileSync } from "node:fs";
import type { SandboxClock } from "@stotinka/sandbox";

/** Gives a function that moves the sandbox's clock, and with it that of every process that reads the file. */
export function shareClock(clock: SandboxClock, file: string): (ms: number) => Promise<void> {
  let offset = 0;
  writeFileSync(file, "0");
  return (ms) => {
    clock.advance(ms);
    writeFileSync(`${file}.new`, String((offset += ms)));
    renameSync(`${file}.new`, file);
    return Promise.resolve();
  };
}

export function readClock(file: string): () => Date {
  return () => new Date(Date.now() + Number(readFileSync(file, "utf8")));
}
